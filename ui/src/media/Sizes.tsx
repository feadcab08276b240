import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { useSite } from "../app/site";
import type { MediaDetails } from "../shell";
import { Picture } from "./Picture";
import { isUnsent, pixelWords } from "./pictures";

const WIDEST = 138;
const TALLEST = 96;

/** What each of the site's sizes shows of the image. */
export function Sizes({ details: { item, sizes } }: { details: MediaDetails }): ReactNode {
  const { site } = useSite();
  const { data: overview } = useRead("media_overview", { site });
  return (
    <>
      <div className="media-sizes">
        {sizes.map(({ name, width, height, area }) => {
          const scale = Math.min(WIDEST / width, TALLEST / height, 1);
          const isCropped = area.width < 0.99 || area.height < 0.99;
          return (
            <figure key={name}>
              <span className="media-size" style={{ width: width * scale, height: height * scale }}>
                <span
                  style={{
                    width: `${100 / area.width}%`,
                    height: `${100 / area.height}%`,
                    left: `${(-100 * area.x) / area.width}%`,
                    top: `${(-100 * area.y) / area.height}%`,
                  }}
                >
                  <Picture item={item} />
                </span>
              </span>
              <figcaption className="small">
                <span className="clip">{name}</span>
                <span className="muted">
                  {pixelWords({ width, height })}
                  {isCropped && ", cropped"}
                </span>
              </figcaption>
            </figure>
          );
        })}
      </div>
      {isUnsent(item) && overview?.rules_known === false && (
        <p className="muted small">
          These are WordPress’s usual sizes. Only the plugin can tell the site’s own.
        </p>
      )}
    </>
  );
}
