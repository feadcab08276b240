use image::codecs::gif::GifEncoder;
use image::{Frame, GenericImageView, Rgb, RgbImage, Rgba, RgbaImage};
use moxcms::{
    ColorProfile, DataColorSpace, LutDataType, LutStore, LutType, LutWarehouse, Matrix3d, ProfileClass,
};
use mozjpeg::{ColorSpace, Compress};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tempfile::NamedTempFile;

use super::*;

const RED: [u8; 3] = [255, 0, 0];
const GREEN: [u8; 3] = [0, 255, 0];
const BLUE: [u8; 3] = [0, 0, 255];
const WHITE: [u8; 3] = [255; 3];
/// The bytes of a latitude in [`exif`].
const LATITUDE: &[u8; 24] = b"LATITUDE-LATITUDE-LATITU";

/// Red and green above, blue and white below.
fn quarters(width: u32, height: u32) -> DynamicImage {
    let colour =
        |x, y| [RED, GREEN, BLUE, WHITE][usize::from(x >= width / 2) + 2 * usize::from(y >= height / 2)];
    RgbImage::from_fn(width, height, |x, y| Rgb(colour(x, y))).into()
}

fn jpeg(image: DynamicImage) -> Vec<u8> {
    encode(image, ResizeFormat::Jpeg, 95).unwrap()
}

fn with_segment(mut jpeg: Vec<u8>, marker: u8, contents: &[u8]) -> Vec<u8> {
    let length = (contents.len() as u16 + 2).to_be_bytes();
    jpeg.splice(2..2, [&[0xff, marker], &length, contents].concat());
    jpeg
}

/// An orientation, and a GPS directory with a latitude.
fn exif(orientation: u8) -> Vec<u8> {
    let first = [b"MM\0*\0\0\0\x08\0\x02\x01\x12\0\x03\0\0\0\x01\0", &[orientation][..], b"\0\0"].concat();
    let pointer = b"\x88\x25\0\x04\0\0\0\x01\0\0\0\x26\0\0\0\0";
    [&first[..], pointer, b"\0\x01\0\x02\0\x05\0\0\0\x03\0\0\0\x38\0\0\0\0", LATITUDE].concat()
}

fn photo(orientation: u8) -> Vec<u8> {
    with_segment(jpeg(quarters(64, 32)), 0xe1, &[b"Exif\0\0", &exif(orientation)[..]].concat())
}

fn on_disk(bytes: &[u8]) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    file
}

fn rendered(bytes: &[u8], edit: &ImageEdit) -> Result<DynamicImage, Trouble> {
    let file = on_disk(bytes);
    render(file.path(), &Header::read(file.path())?, edit)
}

fn shown(bytes: &[u8]) -> DynamicImage {
    rendered(&picture(on_disk(bytes).path(), THUMBNAIL_EDGE).unwrap(), &ImageEdit::default()).unwrap()
}

#[track_caller]
fn assert_corners(image: &DynamicImage, wanted: [[u8; 3]; 4]) {
    let (right, bottom) = (image.width() - 2, image.height() - 2);
    let found = [(1, 1), (right, 1), (1, bottom), (right, bottom)].map(|(x, y)| image.get_pixel(x, y).0);
    let is_near = |at: usize| (0..3).all(|channel| found[at][channel].abs_diff(wanted[at][channel]) < 12);
    assert!((0..4).all(is_near), "{found:?} is not {wanted:?}");
}

fn has(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}

#[test]
fn every_orientation_is_shown_upright() {
    let upright = [
        [RED, GREEN, BLUE, WHITE],
        [GREEN, RED, WHITE, BLUE],
        [WHITE, BLUE, GREEN, RED],
        [BLUE, WHITE, RED, GREEN],
        [RED, BLUE, GREEN, WHITE],
        [BLUE, RED, WHITE, GREEN],
        [WHITE, GREEN, BLUE, RED],
        [GREEN, WHITE, RED, BLUE],
    ];
    for (orientation, corners) in (1..).zip(upright) {
        let image = shown(&photo(orientation));
        assert_eq!(image.dimensions(), if orientation > 4 { (32, 64) } else { (64, 32) });
        assert_corners(&image, corners);
    }
}

#[test]
fn a_large_picture_of_any_format_is_scaled_to_the_edge() {
    for format in [ResizeFormat::Jpeg, ResizeFormat::Png, ResizeFormat::Webp] {
        let image = shown(&encode(quarters(1300, 130), format, 90).unwrap());
        assert_eq!(image.dimensions(), (320, 32));
        assert_corners(&image, [RED, GREEN, BLUE, WHITE]);
    }
}

#[test]
fn a_colour_profile_is_applied() {
    let profile = [b"ICC_PROFILE\0\x01\x01", &ColorProfile::new_display_p3().encode().unwrap()[..]].concat();
    // The coordinates of sRGB's red in Display P3.
    let red = jpeg(RgbImage::from_pixel(16, 16, Rgb([234, 51, 35])).into());
    assert_corners(&shown(&with_segment(red, 0xe2, &profile)), [RED; 4]);
}

#[test]
fn ink_is_shown_in_its_colours() {
    for stored_as in [ColorSpace::JCS_CMYK, ColorSpace::JCS_YCCK] {
        let mut jpeg = Compress::new(ColorSpace::JCS_CMYK);
        jpeg.set_color_space(stored_as);
        jpeg.set_size(640, 16);
        let mut rows = jpeg.start_compress(Vec::new()).unwrap();
        // Full magenta and yellow with half black, inverted as Adobe stores it.
        rows.write_scanlines(&[255, 0, 0, 128].repeat(640 * 16)).unwrap();
        assert_corners(&shown(&rows.finish().unwrap()), [[128, 0, 0]; 4]);
    }
}

#[test]
fn ink_follows_its_profile() {
    // A press on which magenta prints a dull green, and the other inks nothing. Lab, as its tables hold it.
    let (paper, green) = ([0xff00, 0x8000, 0x8000], [0x9900, 0x5800, 0x9e00]);
    let corners = (0..16).flat_map(|inks| if inks & 0b0100 == 0 { paper } else { green });
    let straight = |channels| LutStore::Store16([0, u16::MAX].repeat(channels));
    let mut press = ColorProfile::default();
    (press.color_space, press.pcs) = (DataColorSpace::Cmyk, DataColorSpace::Lab);
    press.profile_class = ProfileClass::OutputDevice;
    press.lut_a_to_b_perceptual = Some(LutWarehouse::Lut(LutDataType {
        num_input_channels: 4,
        num_output_channels: 3,
        num_clut_grid_points: 2,
        matrix: Matrix3d::IDENTITY,
        num_input_table_entries: 2,
        num_output_table_entries: 2,
        input_table: straight(4),
        clut_table: LutStore::Store16(corners.collect()),
        output_table: straight(3),
        lut_type: LutType::Lut16,
    }));
    let mut jpeg = Compress::new(ColorSpace::JCS_CMYK);
    jpeg.set_size(640, 16);
    let mut rows = jpeg.start_compress(Vec::new()).unwrap();
    rows.write_scanlines(&[[255, 0, 255, 255].repeat(320), [255; 4].repeat(320)].concat().repeat(16))
        .unwrap();
    let mut bytes = rows.finish().unwrap();
    // A press's profile takes several segments.
    let profile = press.encode().unwrap();
    let (first, second) = profile.split_at(profile.len() / 2);
    for (number, piece) in [(1, first), (2, second)] {
        bytes = with_segment(bytes, 0xe2, &[&b"ICC_PROFILE\0"[..], &[number, 2], piece].concat());
    }
    assert_corners(&shown(&bytes), [[77, 162, 90], WHITE, [77, 162, 90], WHITE]);
}

#[test]
fn transparency_stays_and_hidden_colours_do_not_show() {
    let stripes =
        RgbaImage::from_fn(700, 20, |x, _| Rgba(if x % 2 == 0 { [255, 0, 0, 255] } else { [0, 255, 0, 0] }));
    let image = shown(&encode(stripes.into(), ResizeFormat::Png, 0).unwrap());
    assert_corners(&image, [RED; 4]);
    assert!((100..156).contains(&image.get_pixel(100, 4)[3]));

    let clear = RgbaImage::from_pixel(16, 16, Rgba([0, 0, 0, 0]));
    assert_corners(&shown(&jpeg(clear.into())), [WHITE; 4]);
}

#[test]
fn an_animation_is_recognised_and_shows_its_first_frame() {
    let gif = |colours: &[[u8; 3]]| {
        let mut bytes = Vec::new();
        let frame = |&[r, g, b]: &[u8; 3]| Frame::new(RgbaImage::from_pixel(8, 8, Rgba([r, g, b, 255])));
        GifEncoder::new(&mut bytes).encode_frames(colours.iter().map(frame)).unwrap();
        bytes
    };
    assert_eq!(is_animated(on_disk(&gif(&[BLUE])).path()), Ok(false));
    assert_eq!(is_animated(on_disk(&gif(&[BLUE, RED])).path()), Ok(true));
    assert_corners(&shown(&gif(&[BLUE, RED])), [BLUE; 4]);
}

#[test]
fn an_edit_turns_then_flips_then_crops_the_upright_image() {
    let turned = ImageEdit { rotate: 90, flip_horizontal: true, ..ImageEdit::default() };
    assert_corners(&rendered(&photo(3), &turned).unwrap(), [WHITE, GREEN, BLUE, RED]);

    let crop = Some(ImageArea { x: 0.6, y: 0.0, width: 0.4, height: 1.0 });
    let resize = Some(Resize { height: Some(32), ..Resize::default() });
    let image = rendered(&photo(3), &ImageEdit { crop, resize, ..turned }).unwrap();
    assert_eq!(image.dimensions(), (7, 32));
    assert_corners(&image, [GREEN, GREEN, RED, RED]);
}

#[test]
fn a_file_that_is_cut_short_is_damaged() {
    let noise = RgbImage::from_fn(200, 200, |x, y| Rgb([(x * y) as u8, (x * 7) as u8, (y * 13) as u8]));
    for format in [ResizeFormat::Jpeg, ResizeFormat::Png, ResizeFormat::Webp] {
        let whole = encode(noise.clone().into(), format, 90).unwrap();
        for length in [20, whole.len() / 2] {
            let outcome = picture(on_disk(&whole[..length]).path(), THUMBNAIL_EDGE).map(drop);
            assert!(matches!(outcome, Err(Trouble::Damaged(_))), "{format:?} at {length}: {outcome:?}");
        }
    }
}

#[test]
fn the_header_alone_decides_what_is_too_large() {
    let claiming = |marker: u8, side: u16| {
        let mut bytes = jpeg(quarters(16, 16));
        let at = bytes.windows(2).position(|pair| pair == [0xff, 0xc0]).unwrap();
        bytes[at + 1] = marker;
        bytes.splice(at + 5..at + 9, side.to_be_bytes().repeat(2));
        picture(on_disk(&bytes).path(), THUMBNAIL_EDGE).map(drop)
    };
    assert_eq!(claiming(0xc0, 17_000), Err(Trouble::TooManyPixels(17_000, 17_000)));
    assert_eq!(claiming(0xc9, 16), Err(Trouble::Unsupported));
    let header = Header::read(on_disk(&photo(1)).path()).unwrap();
    let huge = Header { size: (17_000, 17_000), ..header };
    assert_eq!(render(Path::new("unread"), &huge, &ImageEdit::default()), Err(Trouble::TooMuchMemory));
}

#[test]
fn only_the_location_is_taken_out() {
    let xmp = b"http://ns.adobe.com/xap/1.0/\0<a exif:GPSLatitude=\"51,30N\" dc:rights='Mine'><exif:GPSLongitude>0,7W</exif:GPSLongitude></a>";
    // A second picture follows the first, as on phones.
    let before = [with_segment(photo(6), 0xe1, xmp), photo(1)].concat();
    let mut after = before.clone();
    assert!(strip_location(&mut after, "image/jpeg"));
    assert!(
        has(&before, LATITUDE)
            && !has(&after, b"LATITUDE")
            && !has(&after, b"51,30N")
            && !has(&after, b"0,7W")
    );
    assert!(has(&after, b"dc:rights='Mine'"));
    assert_eq!(rendered(&after, &ImageEdit::default()), rendered(&before, &ImageEdit::default()));

    let chunk = [b"eXIf", &exif(6)[..]].concat();
    let chunk = [&(chunk.len() as u32 - 4).to_be_bytes()[..], &chunk, &crc32fast::hash(&chunk).to_be_bytes()]
        .concat();
    let mut png = encode(quarters(64, 32), ResizeFormat::Png, 0).unwrap();
    png.splice(33..33, chunk);
    assert!(strip_location(&mut png, "image/png") && !has(&png, b"LATITUDE"));
    assert_corners(&shown(&png), [BLUE, RED, WHITE, GREEN]);

    let mut webp = encode(quarters(64, 32), ResizeFormat::Webp, 90).unwrap();
    webp.extend([b"EXIF", &(exif(1).len() as u32).to_le_bytes()[..], &exif(1)].concat());
    assert!(strip_location(&mut webp, "image/webp") && !has(&webp, b"LATITUDE"));
    assert!(!strip_location(&mut photo(1), "image/heic"));
}

#[test]
fn the_credit_is_read_from_any_block_and_kept_in_any_format() {
    let xmp = "http://ns.adobe.com/xap/1.0/\0<dc:creator><rdf:Seq><rdf:li>A</rdf:li><rdf:li>B</rdf:li></rdf:Seq></dc:creator>\
        <dc:rights><rdf:Alt><rdf:li xml:lang='x-default'>© A &amp; B</rdf:li><rdf:li>Other</rdf:li></rdf:Alt></dc:rights>";
    let iptc = b"Photoshop 3.0\x008BIM\x04\x04\0\0\0\0\0\x13\x1c\x02\x50\0\x02Al\x1c\x02\x74\0\x07\xa9 Press";
    let clear = DynamicImage::from(RgbaImage::from_pixel(9, 7, Rgba([255, 0, 0, 128])));
    for (marker, block, creator, copyright) in
        [(0xe1, xmp.as_bytes(), "A; B", "© A & B"), (0xed, iptc, "Al", "© Press")]
    {
        let credit = Credit::of(on_disk(&with_segment(photo(6), marker, block)).path());
        assert_eq!(credit, Credit { creator: Some(creator.into()), copyright: Some(copyright.into()) });
        for format in [ResizeFormat::Jpeg, ResizeFormat::Png, ResizeFormat::Webp] {
            for image in [quarters(64, 32), clear.clone()] {
                let bytes = encode_with(&credit, image.clone(), format, 90).unwrap();
                assert_eq!(Credit::of(on_disk(&bytes).path()), credit, "{format:?}");
                assert_eq!(shown(&bytes), shown(&encode(image, format, 90).unwrap()), "{format:?}");
            }
        }
    }
    assert_eq!(Credit::of(on_disk(&photo(6)).path()).to_exif(), None);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_damage_to_a_photo_panics_or_grows_it(changes in prop::collection::vec((0..700usize, any::<u8>()), 1..5)) {
        let mut bytes = photo(6);
        let length = bytes.len();
        changes.into_iter().for_each(|(at, byte)| bytes[at % length] = byte);
        if let Ok(thumbnail) = picture(on_disk(&bytes).path(), 32) {
            prop_assert!(Header::read(on_disk(&thumbnail).path()).is_ok_and(|header| header.size.0.max(header.size.1) <= 32));
        }
        prop_assert!(Credit::of(on_disk(&bytes).path()).to_exif().is_none_or(|exif| exif.len() < 65_000));
        for mime in ["image/jpeg", "image/png", "image/webp"] {
            strip_location(&mut bytes, mime);
        }
        prop_assert!(bytes.len() <= length);
    }
}
