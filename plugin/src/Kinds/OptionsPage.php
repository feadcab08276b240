<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Cache;
use Fieldwork\Fields\Rights;
use Fieldwork\Fields\Rows;
use Fieldwork\Fields\Subject;
use Fieldwork\Model\Json;
use Fieldwork\Model\Model;
use Fieldwork\Write\Save;

/** An options page of the model. Its meta is the options that the account's fields use, and no others. */
final class OptionsPage extends Single
{
    private Subject $subject;

    public function __construct(string $key)
    {
        $this->subject = new Subject('options', $key, self::ID);
    }

    public function kind(): string
    {
        return 'options';
    }

    public function name(): string
    {
        return $this->subject->name;
    }

    public function describe(): array
    {
        $page = new Json(Model::current()->entries('options_pages')[$this->name()] ?? null);
        $title = htmlspecialchars($page->text('title', $this->name()));
        return ['label' => $title, 'singular' => $title, 'can_edit_others' => true, 'values' => []];
    }

    public function canList(): bool
    {
        $capability = Model::current()->pageCapability($this->name());
        return $capability !== null && current_user_can($capability);
    }

    public function load(array $ids): array
    {
        // MySQL ignores the case of an option's name, and so does get_option() unless it is autoloaded.
        /** @var array<string, string> $stored */
        $stored = Settings::stored($this->options());
        $stored = array_change_key_case($stored);
        $rows = [];
        foreach ($this->options() as $option) {
            $rows[$option] = $stored[strtolower($option)] ?? null;
        }
        return self::record(array_filter($rows, 'is_string'), true);
    }

    public function rowsOf(int $id): array
    {
        return [Settings::selection($this->options())];
    }

    public function forget(int $id): void
    {
        Cache::forgetOptions($this->options());
    }

    public function hasKey(string $key): bool
    {
        return Rights::over($this->subject, $key) === Rights::OPEN;
    }

    public function save(Save $save): void
    {
        foreach ($save->takeMeta() as $key => $rows) {
            (new Rows($this->subject))->write((string) $key, $rows);
        }
    }

    /** @return list<string> */
    private function options(): array
    {
        return array_values(array_filter(Rights::keys($this->subject), [$this, 'hasKey']));
    }
}
