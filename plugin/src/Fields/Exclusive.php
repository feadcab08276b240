<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Db;
use Fieldwork\Limits;
use Fieldwork\Meta\Guard;
use Fieldwork\Meta\Table;
use Fieldwork\Model\Field;
use Fieldwork\Model\Model;
use Fieldwork\Refusal;
use Fieldwork\Write\Fence;
use Fieldwork\Write\Lock;

/** Keeps an exclusive flag on one record, whoever writes its row. */
final class Exclusive
{
    private static bool $isClearing = false;

    public static function listen(): void
    {
        foreach (['post', 'term', 'user', 'comment'] as $kind) {
            $stored = static fn ($row = 0, $id = 0, $key = '') => self::stored($kind, (int) $id, (string) $key);
            add_action("added_{$kind}_meta", $stored, 10, 3);
            add_action("updated_{$kind}_meta", $stored, 10, 3);
        }
    }

    private static function stored(string $kind, int $id, string $key): void
    {
        $flags = self::$isClearing ? [] : self::flags($kind, $key);
        $subject = $flags ? Subject::withId($kind, $id) : null;
        foreach ($flags as $byType) {
            if ($subject && isset($byType[$subject->name])) {
                // Inside a transaction, neither of two writers would see the other's row.
                Fence::afterwards(static fn () => self::claim($subject, $key, $byType));
            }
        }
    }

    /** @return array<int|string, array<int|string, Field>> The exclusive fields under a key, by their own key and type. */
    private static function flags(string $kind, string $key): array
    {
        $flags = [];
        foreach (Model::current()->boxes() as $box) {
            foreach ($box->on === $kind ? $box->fields : [] as $field) {
                if ($field->shape === Field::FLAG && $field->json->flag('exclusive') && $field->storageKey() === $key) {
                    $flags[$field->key] = ($flags[$field->key] ?? []) + array_fill_keys($box->types, $field);
                }
            }
        }
        return $flags;
    }

    /**
     * Two writers take turns. The first clears the second's row, which then finds that it has nothing to claim.
     *
     * @param array<int|string, Field> $byType
     */
    private static function claim(Subject $subject, string $key, array $byType): void
    {
        $lock = null;
        self::$isClearing = true;
        try {
            $lock = Lock::take("exclusive/$subject->kind/$key", Limits::LOCK_SECONDS);
            $field = $byType[$subject->name];
            $own = (new Rows($subject))->of($field);
            foreach ($own->isStored() && $own->read() ? self::rivals($subject, $key, $field) : [] as $id) {
                $rival = Subject::withId($subject->kind, $id);
                if (isset($byType[$rival->name])) {
                    Guard::lifted(static fn () => (new Rows($rival))->set($byType[$rival->name], false));
                }
            }
        } catch (Refusal $failure) {
            // This is someone else's save, which must go on.
            error_log("Fieldwork could not clear the flag \"$key\": {$failure->getMessage()}");
        } finally {
            self::$isClearing = false;
            if ($lock) {
                $lock->release();
            }
        }
    }

    /** @return int[] The other records that may hold the flag. */
    private static function rivals(Subject $subject, string $key, Field $field): array
    {
        $table = new Table($subject->kind);
        $like = [$GLOBALS['wpdb'], 'esc_like'];
        return Db::integers(
            "SELECT DISTINCT $table->owner FROM $table->name
            WHERE meta_key = %s AND meta_value LIKE %s AND $table->owner <> $subject->id",
            $key,
            $field->within === '' ? $like($field->on) : '%' . $like($field->key) . '%'
        );
    }
}
