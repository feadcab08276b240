<?php

$tally = ['passed' => 0, 'failed' => 0];

function test($name, $body)
{
    global $tally;
    wp_cache_flush();
    try {
        $body();
        $tally['passed']++;
    } catch (Throwable $failure) {
        $tally['failed']++;
        $inCase = array_filter($failure->getTrace(), fn ($frame) => strpos($frame['file'] ?? '', '/cases/'));
        $place = current($inCase) ?: ['file' => $failure->getFile(), 'line' => $failure->getLine()];
        echo "FAILED $name\n  ", basename($place['file']), ":$place[line]: ", $failure->getMessage(), "\n";
    }
}

function shown($value)
{
    return substr(json_encode($value, JSON_INVALID_UTF8_SUBSTITUTE | JSON_UNESCAPED_SLASHES), 0, 900);
}

function same($expected, $actual, $what = '')
{
    if ($expected !== $actual) {
        throw new RuntimeException("$what expected " . shown($expected) . ', got ' . shown($actual));
    }
}

function outcome($expected, $result)
{
    same($expected, $result['outcome'] ?? null, shown($result));
    return $result;
}

function done($result)
{
    return outcome('done', $result);
}

function refused($code, $naming, $result)
{
    same($code, outcome('refused', $result)['code'], $result['message']);
    same(true, strpos($result['message'], $naming) !== false, "'$naming' in '$result[message]':");
    return $result;
}

// Waits for a state; the deadline only keeps a broken run from hanging.
function await($condition)
{
    for ($deadline = time() + 30; !$condition(); usleep(10000)) {
        same(true, time() < $deadline, 'the awaited state:');
    }
}

function finish()
{
    global $tally;
    test('the plugin logged no PHP warning and no database error', function () {
        $log = getenv('FIELDWORK_SITE_DIR') . '/php.log';
        $lines = is_file($log) ? file($log) : [];
        same([], array_values(preg_grep('#(Warning|Notice|Deprecated).*plugin/src|database error|incorrectly#', $lines)));
    });

    echo "$tally[passed] passed, $tally[failed] failed\n";
    exit($tally['failed'] ? 1 : 0);
}
