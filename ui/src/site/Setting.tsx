import type { ReactNode } from "react";

export function Setting({
  title,
  about,
  children,
  below,
}: {
  title: string;
  about: string;
  children: ReactNode;
  below?: ReactNode;
}): ReactNode {
  return (
    <section className="setting" aria-label={title}>
      <div className="row">
        <div className="spacer">
          <h3>{title}</h3>
          <p className="muted">{about}</p>
        </div>
        {children}
      </div>
      {below}
    </section>
  );
}
