import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';

/** An MCP server on the official SDK. Its one tool tells what is in its variable `WORD`. */

const server = new McpServer({ name: 'words', version: '1.0.0' });
server.registerTool('secret_word', { description: 'Tells the secret word.' }, () => ({
  content: [{ type: 'text', text: `The secret word is ${process.env.WORD}.` }],
}));
await server.connect(new StdioServerTransport());
