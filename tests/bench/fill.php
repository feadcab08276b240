<?php

/**
 * Fills a new site by SQL: site.sh php DIR fill.php POSTS. Each post has 4 kB of blocks, 20 meta rows and 4 terms.
 */

declare(strict_types=1);

const BENCH_FIRST_ID = 1000;
const BENCH_CHUNK = 500;

/**
 * Invented words, a few of them not ASCII, each as often as its rank would have it in a real language.
 *
 * @return list<string>
 */
function benchWords(): array
{
    $syllables = explode(' ', 'ba ben cor da del en fa gor hil in jo ka lan lo mar mi nor o pel qui ra ren sa sol'
        . ' ta ter u ven wi yo');
    $foreign = ['café', 'naïve', 'Łódź', 'Straße', '東京', 'it’s', '—', 'well-known', '&amp;'];
    $words = [];
    for ($rank = 1; $rank <= 20000; $rank++) {
        $word = '';
        for ($left = mt_rand(1, 2) + ($rank > 50 ? 1 : 0) + ($rank > 2000 ? 1 : 0); $left > 0; $left--) {
            $word .= $syllables[array_rand($syllables)];
        }
        array_push($words, ...array_fill(0, intdiv(20000, $rank), $foreign[$rank - 100] ?? $word));
    }
    return $words;
}

function benchText(int $count): string
{
    static $words;
    $words ??= benchWords();
    $last = count($words) - 1;
    $text = ucfirst($words[mt_rand(0, $last)]);
    while (--$count > 0) {
        $text .= ' ' . $words[mt_rand(0, $last)];
    }
    return $text;
}

/** One post in a hundred holds the word that the benchmark searches for. */
function benchContent(int $number): string
{
    $heading = benchText(5) . ($number % 100 ? '' : ' lighthouse');
    $content = "<!-- wp:heading -->\n<h2>$heading</h2>\n<!-- /wp:heading -->";
    while (strlen($content) < 3800) {
        $sentences = benchText(mt_rand(10, 40)) . '. <strong>' . benchText(2) . '</strong>, '
            . benchText(mt_rand(10, 40));
        $content .= "\n\n<!-- wp:paragraph -->\n<p>$sentences.</p>\n<!-- /wp:paragraph -->";
    }
    return $content;
}

/** @return array<string, string> */
function benchMeta(int $number): array
{
    $meta = [
        'price' => (string) mt_rand(1, 99999),
        'region' => 'region-' . $number % 50,
        'in_stock' => (string) mt_rand(0, 1),
        'released' => gmdate('Y-m-d', mt_rand(1000000000, 1700000000)),
        '_code' => sprintf('A%07d', $number),
        'sizes' => serialize(['width' => mt_rand(1, 500), 'note' => benchText(2)]),
    ];
    while (count($meta) < 20) {
        $meta['field_' . count($meta)] = benchText(mt_rand(1, 7));
    }
    return $meta;
}

/** @return list<int> */
function benchTerms(string $taxonomy, int $count): array
{
    $add = static fn (int $number): int => (int) wp_insert_term("Topic $number", $taxonomy)['term_taxonomy_id'];
    return array_map($add, range(1, $count));
}

/** @param list<list<int|string>> $rows Invented here, and free of quotes that SQL would need escaped. */
function benchInsert(string $target, array $rows): void
{
    $values = array_map(static fn (array $row): string => "('" . implode("','", $row) . "')", $rows);
    if (!mysqli_query($GLOBALS['wpdb']->dbh, "INSERT INTO $target VALUES " . implode(',', $values))) {
        throw new RuntimeException(mysqli_error($GLOBALS['wpdb']->dbh));
    }
}

mt_srand(1);
$categories = benchTerms('category', 12);
$tags = benchTerms('post_tag', 60);
$wpdb->query("DELETE FROM $wpdb->posts WHERE post_type = 'post'");
$wpdb->query("TRUNCATE $wpdb->comments");
foreach (array_chunk(array_keys(array_fill(0, (int) $argv[1], true)), BENCH_CHUNK) as $numbers) {
    $postRows = $metaRows = $termRows = [];
    foreach ($numbers as $number) {
        $id = BENCH_FIRST_ID + $number;
        $date = gmdate('Y-m-d H:i:s', 1500000000 + $number * 1800);
        $texts = [benchText(mt_rand(3, 8)), "post-$number", benchContent($number)];
        $postRows[] = [$id, 1, ...$texts, $date, $date, $date, $date, '', '', '', ''];
        foreach (benchMeta($number) as $key => $value) {
            $metaRows[] = [$id, $key, $value];
        }
        foreach ([$categories[$number % 12], ...array_rand(array_flip($tags), 3)] as $term) {
            $termRows[] = [$id, $term];
        }
    }
    $columns = 'ID, post_author, post_title, post_name, post_content, post_date, post_date_gmt, post_modified,
        post_modified_gmt, post_excerpt, to_ping, pinged, post_content_filtered';
    benchInsert("$wpdb->posts ($columns)", $postRows);
    benchInsert("$wpdb->postmeta (post_id, meta_key, meta_value)", $metaRows);
    benchInsert("$wpdb->term_relationships (object_id, term_taxonomy_id)", $termRows);
}
wp_update_term_count_now($categories, 'category');
wp_update_term_count_now($tags, 'post_tag');
$wpdb->query("ANALYZE TABLE $wpdb->posts, $wpdb->postmeta, $wpdb->term_relationships");
