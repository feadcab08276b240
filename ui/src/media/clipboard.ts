/** On Linux, the page sees no type at all for a copied image, nor for the text of some programs. */
export function typesOf(data: DataTransfer): readonly string[] {
  return data.types.length === 0 && data.getData("text/plain") !== "" ? ["text/plain"] : data.types;
}

/** It is a file's turn only if no text was copied. */
export function isOfFiles(data: DataTransfer): boolean {
  const types = typesOf(data);
  const isFile = (type: string): boolean =>
    ["Files", "text/uri-list"].includes(type) || type.startsWith("image/");
  return !types.includes("text/plain") && (types.length === 0 || types.some(isFile));
}
