<?php

declare(strict_types=1);

namespace Fieldwork\Meta;

use Fieldwork\Assignment\Slot;
use Fieldwork\Fields\Rights;
use Fieldwork\Fields\Subject;
use Fieldwork\Forms\Grants;
use Fieldwork\Refusal;
use Fieldwork\Text;

/** Which meta keys the account may read and write, on an object that it may edit. */
final class Access
{
    public const SECRET = [
        'session_tokens', '_application_passwords', 'user_pass', 'user_activation_key', '_new_email',
    ];
    public const FILE_PATHS = ['_wp_attached_file', '_wp_attachment_metadata', '_wp_attachment_backup_sizes'];
    private const ROLE_SUFFIXES = ['capabilities', 'user_level'];

    private const CLOSED = 0;
    private const OPEN = 1;
    private const ASK_PER_OBJECT = 2;

    private string $type;
    private string $subtype;
    private bool $isAdministrator;
    /** @var array<int|string, mixed[]> */
    private array $registered;
    /** @var array<int|string, int> */
    private array $levels = [];
    private Spelling $spelling;
    private Grants $grants;
    private ?Subject $planned;
    /** @var list<string> */
    private array $fieldKeys;

    /** @param Subject|null $planned The object as a write will leave it. */
    public function __construct(string $type, string $subtype, ?Subject $planned = null)
    {
        $this->planned = $planned;
        $this->fieldKeys = Rights::keys(new Subject($type, $subtype, 0));
        $this->type = $type;
        $this->subtype = $subtype;
        $this->isAdministrator = $type === 'user' && is_multisite()
            ? is_super_admin()
            : current_user_can('manage_options');
        $this->registered = get_registered_meta_keys($type, $subtype) + get_registered_meta_keys($type);
        $this->spelling = new Spelling(new Table($type));
        $this->grants = new Grants($type, $subtype);
    }

    public static function isSecret(string $key): bool
    {
        return in_array(Spelling::fold($key), self::SECRET, true);
    }

    public function canRead(string $key, int $id): bool
    {
        $rights = $this->fieldKeys
            ? $this->fieldRights($key, new Subject($this->type, $this->subtype, $id))
            : Rights::SILENT;
        if ($rights !== Rights::SILENT) {
            return $rights === Rights::OPEN;
        }
        if (!$this->isAdministrator && $this->grants->withhold($key, $id)) {
            return false;
        }
        $level = $this->level($key);
        return $level === self::OPEN
            || $this->grants->open($key, $id)
            || ($level === self::ASK_PER_OBJECT && current_user_can("edit_{$this->type}_meta", $id, $key));
    }

    /**
     * @param int $id 0 for an object yet to be made, whose auth callbacks can only be asked afterwards.
     * @param string[] $present The keys that the object has.
     */
    public function checkWrite(string $key, int $id, array $present, bool $removing): void
    {
        if ($this->isNeverWritable($key)) {
            throw new Refusal('fieldwork_forbidden', "The field \"$key\" cannot be written by any account.", 403);
        }
        $deed = "change the field \"$key\"";
        foreach ($this->fieldKeys ? $this->spelling->matches($key, $this->fieldKeys) : [] as $spelling) {
            Refusal::unlessAllowed($this->writeRights($spelling, $id) !== Rights::CLOSED, $deed);
        }
        $isShown = $this->writeRights($key, $id) === Rights::OPEN || $this->grants->open($key, $id);
        if ($this->isAdministrator || $isShown || $this->isChoice($key)) {
            return;
        }
        $isRegistered = isset($this->registered[$key]);
        Refusal::unlessAllowed($isRegistered || !$this->spelling->startsWith($key, '_'), $deed);
        $known = array_map('strval', [...array_keys($this->registered), ...$present]);
        $spellings = $this->spelling->matches($key, array_values(array_filter($known, [Text::class, 'isUtf8'])));
        array_push($spellings, $key, $isRegistered ? $key : Spelling::fold($key));
        $capability = ($removing ? 'delete' : 'edit') . "_{$this->type}_meta";
        foreach (array_unique($spellings) as $spelling) {
            $allowed = $id === 0
                ? ($this->registered[$spelling]['auth_callback'] ?? null) !== '__return_false'
                : current_user_can($capability, $id, $spelling);
            $allowed = $allowed && !$this->grants->withhold($spelling, $id);
            Refusal::unlessAllowed($allowed && $this->level($spelling) !== self::CLOSED, $deed);
        }
    }

    private function fieldRights(string $key, Subject $subject): int
    {
        return in_array($key, $this->fieldKeys, true) ? Rights::over($subject, $key) : Rights::SILENT;
    }

    /** A write may also change a field whose box it takes away, as two writes could. */
    private function writeRights(string $key, int $id): int
    {
        $present = new Subject($this->type, $this->subtype, $id);
        $rights = $this->fieldRights($key, $this->planned ?? $present);
        return $id && $this->fieldRights($key, $present) === Rights::OPEN ? Rights::OPEN : $rights;
    }

    /** Whoever may edit a post may choose its menus and sidebars. */
    private function isChoice(string $key): bool
    {
        return $this->type === 'post' && Slot::isKey($key);
    }

    private function isNeverWritable(string $key): bool
    {
        foreach ($this->type === 'user' ? self::ROLE_SUFFIXES : [] as $suffix) {
            if ($this->spelling->endsWith($key, $suffix)) {
                return true;
            }
        }
        return $this->spelling->matches($key, [...self::SECRET, ...self::FILE_PATHS]) !== [];
    }

    private function level(string $key): int
    {
        return $this->levels[$key] ??= $this->judge($key);
    }

    private function judge(string $key): int
    {
        if (!Text::isUtf8($key) || self::isSecret($key)) {
            return self::CLOSED;
        }
        if ($this->isAdministrator || $this->isChoice($key)) {
            return self::OPEN;
        }
        $isProtected = is_protected_meta($key, $this->type);
        if (!empty($this->registered[$key]['show_in_rest'])) {
            return $isProtected ? self::ASK_PER_OBJECT : self::OPEN;
        }
        // Only posts have a Custom Fields box in wp-admin.
        if ($this->type !== 'post' || $isProtected) {
            return self::CLOSED;
        }
        // The box leaves out a key whose auth callback says no.
        $callbacks = [
            "auth_post_meta_$key", "auth_post_meta_{$key}_for_$this->subtype", "auth_post_{$this->subtype}_meta_$key",
        ];
        $hasCallback = array_filter($callbacks, static fn (string $hook): bool => (bool) has_filter($hook));
        return $hasCallback ? self::ASK_PER_OBJECT : self::OPEN;
    }
}
