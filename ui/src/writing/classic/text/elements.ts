// The elements that a post may bring into the window.

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

export const BLOCKS =
  names(`p h1 h2 h3 h4 h5 h6 blockquote pre div address hr ul ol li dl dt dd figure figcaption
  table caption thead tbody tfoot tr th td section article aside header footer`);

export const INLINES =
  names(`a span strong b em i u s strike del ins code kbd samp var tt mark small big sub sup abbr
  acronym cite dfn q time img br`);

export const EMPTY = names("br hr img");

/** HTML lets these go without their closing tag. */
export const SELF_ENDING = names("p li dt dd thead tbody tfoot tr th td");

/** These hold other elements only. */
export const FRAMES = names("ul ol dl table thead tbody tfoot tr");

/** These are kept with all that is in them. */
export const SEALED =
  names(`script style textarea iframe object svg math video audio form select button template
  noscript canvas map title xmp colgroup picture`);
