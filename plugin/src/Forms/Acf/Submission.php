<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Fields\Rows as Storage;
use Fieldwork\Fields\Subject;
use Fieldwork\Forms\Saving;
use Fieldwork\Meta\Guard;
use Fieldwork\Refusal;

/** ACF's part in one write. The rows that the app sent become a form, which ACF validates and stores itself. */
final class Submission
{
    /** Where ACF saves each form, at priority 10. */
    private const HOOKS = [
        'post' => ['save_post'],
        'attachment' => ['add_attachment', 'edit_attachment'],
        'taxonomy' => ['create_term', 'edit_term'],
        'user' => ['user_register', 'profile_update'],
        'comment' => ['comment_post', 'edit_comment'],
    ];

    private Saving $saving;
    private Screen $screen;
    private Form $form;
    private int $id = 0;
    private bool $isDue = true;
    /** @var list<string> Keys that the write removes, which ACF may leave or blank. */
    private array $removed = [];

    public function __construct(Saving $saving, Screen $screen)
    {
        $this->saving = $saving;
        $this->screen = $screen;
        acf_get_store('values')->reset();
        $this->form = new Form($saving, $screen);
    }

    public function prepare(): void
    {
        [$saving, $form, $id] = [$this->saving, $this->form, $this->saving->subject->id];
        $this->takeKeys();
        if (!$form->inputs && !$this->removed) {
            return;
        }
        $saving->form += [
            '_acf_screen' => $this->screen->form(),
            '_acf_post_id' => (string) $this->screen->target($id),
            '_acf_validation' => '1',
            '_acf_changed' => $form->edited ? '1' : '0',
        ] + ($this->screen->kind === 'post' ? ['post_type' => $this->screen->name] : [])
            + ($this->screen->kind === 'post' && $id ? ['post_ID' => (string) $id] : []);
        Validation::check($form, $saving, $this->screen);

        $form->edited += $id ? [] : array_fill_keys(array_keys($form->inputs), true);
        $saving->form['acf'] = Form::posted($form->inputs, [$this, 'isSent']);
        $unedited = new Unedited($form, [$this, 'isSent']);
        $saving->hooks->last('acf/pre_update_value', [$unedited, 'onUpdate']);
        $saving->hooks->add('acf/save_post', static fn ($target) => $unedited->watch($target), 9);
        $saving->hooks->add('acf/save_post', static fn () => $unedited->watch(null), 10);

        $saving->onStored[] = function (int $id): void {
            $this->id = $id;
        };
        foreach (self::HOOKS[$this->screen->form()] ?? [] as $hook) {
            $saving->hooks->add($hook, fn ($id) => (int) $id === $this->id ? $this->save($this->id) : null, 9);
        }
        $saving->onSaved[] = [$this, 'save'];
    }

    /**
     * A field that conditional logic hides is not in wp-admin's form, and there is no telling what an unknown type
     * sends when it is blank. Rows that they have still move with their own row.
     */
    public function isSent(Input $input): bool
    {
        $hasRow = static fn (Input $inside): bool => $inside->bytes !== null;
        $isInForm = !$input->isHidden && ($input->isNest() || Control::exists($input->node));
        return $isInForm || array_filter($input->all(), $hasRow) !== [] || $this->form->changes($input)
            || ($input->node->isOwnTerms && $this->saving->subject->id > 0);
    }

    public function save(int $id): void
    {
        if (!$this->isDue) {
            return;
        }
        $this->isDue = false;
        $target = $this->screen->target($id);
        $_POST['_acf_post_id'] = $_REQUEST['_acf_post_id'] = (string) $target;
        $save = function () use ($target, $id): void {
            $this->saving->hooks->add('acf/save_post', fn () => $this->remove($id), 10);
            acf_save_post($target);
            $this->remove($id);
        };
        Guard::lifted($this->screen->kind === 'options' ? fn () => Pages::save($this->screen->name, $save) : $save);
        // From WordPress 6.4 on, the revision is made after this, and ACF fills it then.
        $isRevised = $this->screen->form() === 'post' && post_type_supports($this->screen->name, 'revisions');
        if ($isRevised && version_compare(get_bloginfo('version'), '6.4', '<')) {
            acf_save_post_revision($id);
        }
    }

    /** Takes the write's keys that are ACF's. Any that no field has now is a leftover, which may only be removed. */
    private function takeKeys(): void
    {
        $meta = $this->saving->meta;
        $groups = $meta ? array_values($this->screen->groups()) : [];
        $patterns = array_map(fn (Group $group): array => (new Keys($group, $this->screen))->shown, $groups);
        $inner = $this->innerKeys();
        foreach (Keys::among(array_merge([], ...$patterns), array_map('strval', array_keys($meta))) as $key) {
            if ($meta[$key] === [] && !isset($inner[$key])) {
                $this->removed[] = $key;
            } elseif (!isset($this->form->taken[$key])) {
                if (current_user_can('manage_options')) {
                    continue;
                }
                throw Refusal::invalid($key, 'belongs to no field or row that this record has');
            }
            $this->saving->handOver($key);
        }
    }

    /** @return array<int|string, true> The keys of members of rows and groups, which ACF always stores. */
    private function innerKeys(): array
    {
        $keys = [];
        foreach ($this->form->inputs as $top) {
            foreach (array_filter(array_slice($top->all(), 1), [$this, 'isSent']) as $input) {
                $keys += array_fill_keys(Keys::pair($this->screen->prefix . $input->name), true);
            }
        }
        return $keys;
    }

    private function remove(int $id): void
    {
        $storage = new Storage(new Subject($this->screen->kind, $this->screen->name, $id));
        while ($this->removed) {
            $storage->write(array_pop($this->removed), []);
            acf_get_store('values')->reset();
        }
    }
}
