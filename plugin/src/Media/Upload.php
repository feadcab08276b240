<?php

declare(strict_types=1);

namespace Fieldwork\Media;

use Fieldwork\Refusal;
use WP_REST_Request;

/** The route that takes a file in chunks. A write then makes an attachment of it. */
final class Upload
{
    public const ARGUMENTS = [
        'checksum' => ['type' => 'string', 'required' => true],
        'name' => ['type' => 'string', 'required' => true],
        'size' => ['type' => 'integer', 'required' => true, 'minimum' => 1],
        'offset' => ['type' => 'integer', 'default' => 0, 'minimum' => 0],
    ];

    /** @return array{received: int} */
    public static function receive(WP_REST_Request $request): array
    {
        Rules::check($request['name'], $request['size']);
        $chunk = $request->get_method() === 'POST' ? (string) $request->get_body() : '';
        if (strlen($chunk) > Rules::CHUNK_BYTES) {
            throw new Refusal('fieldwork_too_large', 'A chunk is over the limit of 4 MiB.', 413);
        }
        if ($request['offset'] + strlen($chunk) > $request['size']) {
            throw Refusal::invalid('offset', 'puts the chunk past the end of the file');
        }
        $partial = new Partial($request['checksum']);
        if ($partial->size() > $request['size']) {
            $partial->remove();
        }
        return ['received' => $partial->append($request['offset'], $chunk)];
    }
}
