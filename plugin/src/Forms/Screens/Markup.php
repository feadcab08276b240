<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use DOMDocument;
use DOMElement;
use DOMXPath;
use Fieldwork\Text;

/** What a box printed, and what it looked at to do so. */
final class Markup
{
    private const TEXT = 'data-fieldwork-text';
    private const BUTTONS = ['submit', 'button', 'reset', 'image'];

    public DOMDocument $document;
    /** @var list<Input> Those that a browser may submit. */
    public array $inputs = [];
    /** @var array<int|string, bool> Meta keys, and whether as one value. The key `""` is all of the meta. */
    public array $reads = [];
    /** @var array<int, true> Other posts whose files it asked for. */
    public array $files = [];
    /** @var array<int|string, true> The actions of its nonces. */
    public array $nonces = [];

    public function __construct(string $html)
    {
        $texts = [];
        $this->document = new DOMDocument();
        $wasQuiet = libxml_use_internal_errors(true);
        $this->document->loadHTML(
            '<?xml encoding="UTF-8"><body>' . self::withoutRawText(Text::scrub($html), $texts),
            LIBXML_NONET | LIBXML_PARSEHUGE
        );
        libxml_clear_errors();
        libxml_use_internal_errors($wasQuiet);
        $query = '//*[self::input or self::select or self::textarea][@name != ""][not(@disabled)]'
            . '[not(ancestor::template or ancestor::fieldset[@disabled])]';
        foreach ($this->find($query) as $node) {
            $input = new Input($node, $texts[(int) $node->getAttribute(self::TEXT)] ?? '');
            if (!in_array($input->type, self::BUTTONS, true)) {
                $this->inputs[] = $input;
            }
        }
    }

    /** @return list<DOMElement> */
    public function find(string $query, ?DOMElement $within = null): array
    {
        $found = [];
        $nodes = (new DOMXPath($this->document))->query($query, $within);
        foreach ($nodes instanceof \DOMNodeList ? $nodes : [] as $node) {
            if ($node instanceof DOMElement) {
                $found[] = $node;
            }
        }
        return $found;
    }

    public function hasRead(string $key): bool
    {
        return isset($this->reads[$key]) || isset($this->reads['']);
    }

    /** @return array<int|string, list<string>> What a browser sends under each name. */
    public function submitted(): array
    {
        $values = [];
        foreach ($this->inputs as $input) {
            $values[$input->name] = array_merge($values[$input->name] ?? [], $input->submitted());
        }
        return $values;
    }

    /**
     * libxml takes what is inside a script or a textarea for elements, which a browser does not.
     *
     * @param list<string> $texts Gets the text of each textarea.
     */
    private static function withoutRawText(string $html, array &$texts): string
    {
        $kept = '';
        $at = 0;
        $match = [];
        $opening = '/<!--|<(script|style|textarea)\b((?:"[^"]*"|\'[^\']*\'|[^>])*+)>/i';
        while (preg_match($opening, $html, $match, PREG_OFFSET_CAPTURE, $at)) {
            $tag = strtolower($match[1][0] ?? '');
            $kept .= substr($html, $at, (int) $match[0][1] - $at);
            $start = (int) $match[0][1] + strlen($match[0][0]);
            $end = stripos($html, $tag === '' ? '-->' : "</$tag", $start);
            $end = $end === false ? strlen($html) : $end;
            if ($tag === 'textarea') {
                $kept .= '<textarea ' . self::TEXT . '="' . count($texts) . '"' . rtrim($match[2][0], '/')
                    . '></textarea>';
                $text = str_replace("\r\n", "\n", substr($html, $start, $end - $start));
                $texts[] = html_entity_decode(
                    (string) preg_replace('/^\n/', '', $text),
                    ENT_QUOTES | ENT_HTML5,
                    'UTF-8'
                );
            }
            $at = min(strlen($html), $end + strcspn($html, '>', $end) + 1);
        }
        return $kept . substr($html, $at);
    }
}
