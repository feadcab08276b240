//! Which release's editor a site has. Stock REST does not name its version, security plugins hide it elsewhere, and
//! the Gutenberg plugin brings a newer editor than WordPress's own. The blocks tell in each case.

use crate::view::SiteBlock;

type Release = (u32, u32);

const OLDEST: Release = (6, 1);
/// A core block, and an attribute of it, that came with each release.
const NOVELTIES: [(Release, &str, &str); 10] = [
    ((6, 2), "cover", "tagName"),
    ((6, 3), "image", "aspectRatio"),
    ((6, 4), "image", "lightbox"),
    ((6, 5), "gallery", "randomOrder"),
    ((6, 6), "media-text", "useFeaturedImage"),
    ((6, 7), "heading", "levelOptions"),
    ((6, 8), "separator", "tagName"),
    ((6, 9), "gallery", "aspectRatio"),
    ((7, 0), "gallery", "navigationButtonType"),
    ((7, 1), "image", "isDecorative"),
];

fn parse(version: &str) -> Option<Release> {
    let mut numbers = version.split(|letter: char| !letter.is_ascii_digit()).map(str::parse);
    Some((numbers.next()?.ok()?, numbers.next()?.ok()?))
}

pub fn of(told: &str, blocks: &[SiteBlock]) -> String {
    let has = |name: &str, attribute: &str| {
        let is_named = |block: &&SiteBlock| block.name.strip_prefix("core/") == Some(name);
        blocks.iter().find(is_named).is_some_and(|block| block.attributes.contains_key(attribute))
    };
    let seen =
        NOVELTIES.iter().filter(|(_, name, attribute)| has(name, attribute)).map(|(release, ..)| *release);
    let (major, minor) = seen.chain(parse(told)).fold(OLDEST, Release::max);
    format!("{major}.{minor}")
}

#[test]
fn the_newer_of_the_version_and_the_blocks_counts() {
    let attributes = [("lightbox".to_owned(), true.into())].into();
    let blocks = [SiteBlock { name: "core/image".into(), attributes, ..SiteBlock::default() }];
    for (told, alone, with_blocks) in [
        ("", "6.1", "6.4"),
        ("99999999999.x", "6.1", "6.4"),
        ("5.9.3", "6.1", "6.4"),
        ("6.2.1", "6.2", "6.4"),
        ("6.10-RC1", "6.10", "6.10"),
    ] {
        assert_eq!((of(told, &[]), of(told, &blocks)), (alone.into(), with_blocks.into()), "{told}");
    }
}
