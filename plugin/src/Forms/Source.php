<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

/** A field plugin, as the forms see it. Only `isActive()` and `stamp()` are called outside the admin context. */
interface Source
{
    public function isActive(): bool;

    /** Cheap, and changes when the boxes may. Plugins, the theme and the account's rights are covered already. */
    public function stamp(): string;

    /**
     * Beside the members that the app gets, a box has `keys`: the meta keys or options that its fields use, in which
     * `#` stands for a row's number. They are open to the account wherever the box can show. Those in
     * `withheld` are closed to all but administrators, unless a box opens them. A box without `fields` is not sent.
     *
     * @return list<array<string, mixed>> The boxes that the account is shown.
     */
    public function boxes(): array;

    /** @return array<string, string> The titles of the options pages that the account may open, by name. */
    public function optionsPages(): array;

    /**
     * Whether a callback that prints or adds part of an edit screen is this plugin's, and so is not to be traced.
     *
     * @param string $id The meta box's id, or the hook's name.
     */
    public function claims(string $id, callable $callback): bool;

    /** Called once for each create or update, after the checks and before anything is stored. May refuse it. */
    public function join(Saving $saving): void;
}
