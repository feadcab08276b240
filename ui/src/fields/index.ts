// The form renderer. It is built for the app and again for wp-admin, so it imports nothing but React.

export { BoxFields } from "./BoxFields";
export type { FieldHost, RichTextProps } from "./types";
