/** A picture that is ready to be shown, with its size, so that its row has the right height at once. */
export interface Picture {
  url: string;
  width: number;
  height: number;
}

/**
 * In an `<img>`, an SVG runs no script, follows no link and fetches nothing. Its URL is a `data:` one because a `blob:` URL
 * would have the page's origin if the user opened it in a tab.
 */
export async function pictureOf(bytes: BlobPart, type: string): Promise<Picture> {
  const url = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes], { type }));
  });
  const image = new Image();
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(new Error('This browser can’t read the picture.'));
    image.src = url;
  });
  return { url, width: image.naturalWidth, height: image.naturalHeight };
}
