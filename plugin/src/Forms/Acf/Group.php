<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Model\Reserved;
use Throwable;

/** A field group on one screen. */
final class Group
{
    /** @var mixed[] */
    public array $settings;
    public Location $location;
    /** Why its fields could not be loaded. */
    public ?string $problem = null;

    private Screen $screen;
    /** @var list<Node>|null */
    private ?array $nodes = null;

    /** @param mixed[] $settings */
    public function __construct(array $settings, Screen $screen)
    {
        $this->settings = $settings;
        $this->screen = $screen;
        $this->location = new Location($settings, $screen);
    }

    /** @return list<Node> Its fields, also those that the account is not shown. */
    public function nodes(): array
    {
        try {
            return $this->nodes ??= $this->screen->asNew(fn (): array => $this->load());
        } catch (Throwable $error) {
            $this->problem = 'The site failed while loading these fields: ' . $error->getMessage();
            return $this->nodes = [];
        }
    }

    /** @return list<Node> */
    private function load(): array
    {
        $nodes = Node::all(acf_get_fields($this->settings));
        $taxonomies = $this->screen->taxonomies();
        foreach ($nodes as $node) {
            $node->isReserved = Reserved::isKey($this->screen->kind, $this->screen->prefix . $node->name);
            $node->isOwnTerms = $node->savedTaxonomy() !== null && $node->isOn('load_terms')
                && in_array($node->savedTaxonomy(), $taxonomies, true);
        }
        return $nodes;
    }
}
