/** What Claude tells its model about a call that the user has stopped. It also sends this as the call's output. */
const NOTICE =
  /^\s*(?:```\n)?The user doesn't want to proceed with this tool use\. .*STOP what you are doing.*(?:\n```)?\s*$/;
/** The notice has about 600 characters, so a longer output is not read. */
const MAX_LENGTH = 2_000;

/** Whether some output is nothing but that notice. */
export function isStopNotice(output: string | Buffer): boolean {
  return output.length <= MAX_LENGTH && NOTICE.test(output.toString());
}
