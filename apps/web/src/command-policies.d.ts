/** From the table of methods, put in by the build. */
declare const COMMAND_POLICIES: import('@flybridge/protocol').CommandPolicies;
