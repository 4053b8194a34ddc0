export type ToolNames = (string | undefined)[];

export type Call = [name: string, input: object | string];

export interface Tools {
  read(file: string): Call;
  edit(file: string, from: string, to: string): Call;
  create(file: string, text: string): Call;
  run(command: string): Call;
}

export type Step = (tools: Tools, names: ToolNames) => Call;

/** Each agent's own tools, recognised by the names that it offers. */
export function toolsFor(names: ToolNames, cwd: string | undefined): Tools | undefined {
  const whole = (file: string): string => (cwd ? `${cwd}/${file}` : file);
  const description = 'Run the command';
  // Claude
  if (names.includes('Bash')) {
    return {
      read: (file) => ['Read', { file_path: whole(file) }],
      edit: (file, from, to) => ['Edit', { file_path: whole(file), old_string: from, new_string: to }],
      create: (file, text) => ['Write', { file_path: whole(file), content: `${text}\n` }],
      run: (command) => ['Bash', { command, description }],
    };
  }
  // Qwen Code
  if (names.includes('run_shell_command') && names.includes('edit')) {
    return {
      read: (file) => ['read_file', { file_path: whole(file) }],
      edit: (file, from, to) => ['edit', { file_path: whole(file), old_string: from, new_string: to }],
      create: (file, text) => ['write_file', { file_path: whole(file), content: `${text}\n` }],
      run: (command) => ['run_shell_command', { command, description }],
    };
  }
  // Gemini CLI
  if (names.includes('run_shell_command')) {
    return {
      read: (file) => ['read_file', { file_path: file }],
      edit: (file, from, to) => [
        'replace',
        { file_path: file, instruction: 'Change the greeting', old_string: from, new_string: to },
      ],
      create: (file, text) => ['write_file', { file_path: file, content: `${text}\n` }],
      run: (command) => ['run_shell_command', { command, description }],
    };
  }
  // Copilot
  if (names.includes('read_bash')) {
    return {
      read: (file) => ['view', { path: whole(file) }],
      edit: (file, from, to) => ['edit', { path: whole(file), old_str: from, new_str: to }],
      create: (file, text) => ['create', { path: whole(file), file_text: `${text}\n` }],
      run: (command) => ['bash', { command, description }],
    };
  }
  // pi
  if (names.includes('bash') && !names.includes('glob')) {
    return {
      read: (path) => ['read', { path }],
      edit: (path, oldText, newText) => ['edit', { path, edits: [{ oldText, newText }] }],
      create: (path, text) => ['write', { path, content: `${text}\n` }],
      run: (command) => ['bash', { command }],
    };
  }
  // OpenCode
  if (names.includes('bash')) {
    return {
      read: (file) => ['read', { filePath: whole(file) }],
      edit: (file, from, to) => ['edit', { filePath: whole(file), oldString: from, newString: to }],
      create: (file, text) => ['write', { filePath: whole(file), content: `${text}\n` }],
      run: (command) => ['bash', { command, description }],
    };
  }
  // Codex reads through the shell, and its patch tool takes free text instead of JSON.
  if (names.includes('exec_command')) {
    const patch = (body: string): Call => ['apply_patch', `*** Begin Patch\n${body}\n*** End Patch\n`];
    return {
      read: (file) => ['exec_command', { cmd: `sed -n 1,200p ${file}` }],
      edit: (file, from, to) =>
        patch(`*** Update File: ${file}\n@@\n${from.replace(/^/gm, '-')}\n${to.replace(/^/gm, '+')}`),
      create: (file, text) => patch(`*** Add File: ${file}\n${text.replace(/^/gm, '+')}`),
      run: (cmd) => ['exec_command', { cmd, yield_time_ms: 30_000 }],
    };
  }
  return undefined;
}
