const LARGEST_FILE = 30_000_000;
/** Twice the size at which a choice is drawn. Every picture travels with the model. */
const SIDE = 160;
const PNG_UP_TO = 16_000;

function read(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error(`“${file.name}” could not be read.`));
    reader.readAsDataURL(file);
  });
}

/** A picture file as a small `data:` URL. */
export async function smallPicture(file: File): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Error(`“${file.name}” is larger than 30 MB.`);
  const image = new Image();
  image.src = await read(file);
  await image.decode().catch(() => {
    throw new Error(`“${file.name}” is not a picture that can be shown. Try a PNG or a JPEG.`);
  });
  // A drawing may have no size of its own.
  const [width, height] = [image.naturalWidth || SIDE, image.naturalHeight || SIDE];
  const scale = Math.min(1, SIDE / Math.max(width, height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(width * scale);
  canvas.height = Math.ceil(height * scale);
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This computer could not scale the picture.");
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  const exact = canvas.toDataURL("image/png");
  if (exact.length <= PNG_UP_TO) return exact;
  // JPEG would turn what is transparent black.
  context.globalCompositeOperation = "destination-over";
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/jpeg", 0.8);
}
