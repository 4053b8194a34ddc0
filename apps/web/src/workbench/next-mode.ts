import { Shield } from 'lucide-react';

/** The action that Shift+Tab runs in the message box. The agent's options offer it. */
export const NEXT_MODE = { name: 'Switch to the next mode', icon: Shield };
