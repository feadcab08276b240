<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

/** A field's conditional logic: lists of rules, of which one list must hold. */
final class Logic
{
    private const OPS = [
        '==' => 'is', '!=' => 'is_not', '!==' => 'is_not', '==empty' => 'empty', '!=empty' => 'not_empty',
        '>' => 'above', '<' => 'below', '==contains' => 'contains', '!=contains' => 'is_not', '==pattern' => 'matches',
    ];

    /** @var list<list<array<string, mixed>>> */
    public array $when = [];
    /** False if a rule was left out, because the app cannot see its field from here. */
    public bool $isExact = true;

    /** @param list<array<int|string, Node>> $scopes The fields around it by their keys in the app, outermost first. */
    public function __construct(Node $node, array $scopes)
    {
        foreach (self::lists($node) as $rules) {
            $conditions = array_filter(array_map(static fn (array $rule) => self::condition($rule, $scopes), $rules));
            $this->isExact = $this->isExact && count($conditions) === count($rules);
            $this->when[] = array_values($conditions);
        }
        if (in_array([], $this->when, true)) {
            $this->when = [];
        }
    }

    /** @return array<string, mixed> Members of a field's description. */
    public function describe(): array
    {
        return count($this->when) > 1 ? ['when_any' => $this->when] : array_filter(['when' => $this->when[0] ?? []]);
    }

    /** Adds the logic of a clone that the app does not draw. */
    public function require(self $outer): void
    {
        $both = [];
        foreach ($outer->when as $first) {
            foreach ($this->when ?: [[]] as $second) {
                $both[] = [...$first, ...$second];
            }
        }
        $this->when = $both ?: $this->when;
        $this->isExact = $this->isExact && $outer->isExact;
    }

    /**
     * Decides as ACF's script does, which leaves out a rule whose field is not in the form.
     *
     * @param array<int|string, mixed> $values The form's values by field key.
     */
    public static function shows(Node $node, array $values): bool
    {
        $lists = array_filter(array_map(
            static fn (array $rules): array => array_filter(
                $rules,
                static fn (array $rule): bool => array_key_exists((string) ($rule['field'] ?? ''), $values)
            ),
            self::lists($node)
        ));
        foreach ($lists as $rules) {
            if (array_filter($rules, static fn (array $rule) => !self::holds($rule, $values[$rule['field']])) === []) {
                return true;
            }
        }
        return $lists === [];
    }

    /** @return list<list<array<string, mixed>>> */
    private static function lists(Node $node): array
    {
        $lists = array_filter((array) ($node->settings['conditional_logic'] ?? []), 'is_array');
        // ACF also takes a single rule, or a single list.
        $lists = isset($node->settings['conditional_logic']['field']) ? [$node->settings['conditional_logic']] : $lists;
        $lists = isset($lists[0]['field']) ? [$lists] : $lists;
        $rules = static fn (array $list): array => array_values(array_filter($list, 'is_array'));
        return array_values(array_filter(array_map($rules, $lists)));
    }

    /**
     * @param mixed[] $rule
     * @param list<array<int|string, Node>> $scopes
     * @return array<string, mixed>|null
     */
    private static function condition(array $rule, array $scopes): ?array
    {
        $op = self::OPS[$rule['operator'] ?? '=='] ?? null;
        $nearer = [];
        foreach ($op === null ? [] : array_reverse($scopes) as $scope) {
            foreach (array_diff_key($scope, $nearer) as $key => $node) {
                if (!in_array($rule['field'] ?? '', [$node->key, $node->originalKey()], true)) {
                    continue;
                }
                $hasValue = $op !== 'empty' && $op !== 'not_empty';
                $value = $node->type === 'true_false' ? true : (string) ($rule['value'] ?? '');
                return ['field' => (string) $key, 'op' => $op] + ($hasValue ? ['value' => $value] : []);
            }
            $nearer += $scope;
        }
        return null;
    }

    /**
     * @param mixed[] $rule
     * @param mixed $value False for a switch that is off.
     */
    private static function holds(array $rule, $value): bool
    {
        $wanted = (string) ($rule['value'] ?? '');
        $items = array_map('strval', array_filter(is_array($value) ? $value : [$value], 'is_scalar'));
        $isEqual = is_bool($value) ? $value : array_filter(
            $items,
            static fn (string $item): bool => strcasecmp($item, $wanted) === 0
                || (is_numeric($item) && is_numeric($wanted) && (float) $item === (float) $wanted)
        ) !== [];
        $text = implode(',', $items);
        $amount = is_array($value) ? count($value) : (is_numeric($value) ? (float) $value : NAN);
        switch (self::OPS[$rule['operator'] ?? '=='] ?? '') {
            case 'is':
                return $isEqual;
            case 'is_not':
                return !$isEqual;
            case 'empty':
                return $text === '';
            case 'not_empty':
                return $text !== '';
            case 'above':
                return $amount > (float) $wanted;
            case 'below':
                return $amount < (float) $wanted;
            case 'contains':
                return is_array($value) ? $isEqual : str_contains($text, $wanted);
            case 'matches':
                return @preg_match("\x01$wanted\x01iu", $text) === 1;
            default:
                return true;
        }
    }
}
