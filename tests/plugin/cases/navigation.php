<?php

function newMenuItem($values = [])
{
    $menu = wp_create_nav_menu(unique());
    $values += ['menus' => $menu, 'title' => 'Shop', 'url' => 'https://example.com/', 'menu_order' => 1];
    return [$menu, write('post/nav_menu_item', 0, ['values' => $values])['id']];
}

function newWidget($title)
{
    $values = ['id_base' => 'search', 'sidebar' => 'sidebar-1', 'instance' => ['raw' => ['title' => $title]]];
    return write('widget', 0, ['values' => $values])['record'];
}

test('a menu, an item and a widget have the values of wp/v2', function () {
    [$menu, $item] = newMenuItem(['classes' => ['a', 'b'], 'xfn' => ['me'], 'target' => '_blank']);
    done(setValues('term/nav_menu', $menu, ['locations' => ['footer'], 'auto_add' => true]));
    $widget = newWidget('Find');
    $records = [
        "menus/$menu" => record('term/nav_menu', $menu),
        "menu-items/$item" => record('post/nav_menu_item', $item),
        "widgets/{$widget['values']['id']}" => $widget,
    ];
    foreach ($records as $route => $record) {
        $stock = ask("/wp/v2/$route?context=edit");
        foreach ($record['values'] as $name => $value) {
            same($stock[$name]['raw'] ?? $stock[$name], $value['raw'] ?? $value, "$route $name");
        }
    }
});

test('moving an item changes nothing else of it', function () {
    [, $item] = newMenuItem();
    sql("UPDATE wp_posts SET post_content = '<b>a</b>\n\"b\"', post_date = '2020-01-01' WHERE ID = $item");
    sql("UPDATE wp_postmeta SET meta_value = '' WHERE post_id = $item AND meta_key = '_menu_item_url'");
    sql("UPDATE wp_postmeta SET meta_value = 'odd: 1' WHERE post_id = $item AND meta_key = '_menu_item_xfn'");
    $before = postRow($item);
    done(setValues('post/nav_menu_item', $item, ['menu_order' => 4]));
    same(['menu_order'], array_values(preg_grep('/modified/', changedColumns($before, postRow($item)), PREG_GREP_INVERT)));
    same('odd: 1', cell("SELECT meta_value FROM wp_postmeta WHERE post_id = $item AND meta_key = '_menu_item_xfn'"));
});

test('what refers to nothing is refused', function () {
    [$menu, $item] = newMenuItem();
    $refusals = [
        ['post/nav_menu_item', $item, ['menus' => 999999]],
        ['post/nav_menu_item', $item, ['parent' => $item]],
        ['post/nav_menu_item', $item, ['object_id' => 999999, 'type' => 'post_type', 'object' => 'page']],
        ['term/nav_menu', $menu, ['locations' => ['nowhere']]],
        ['widget', 0, ['id_base' => 'nothing']],
        ['widget', 0, ['sidebar' => 'nowhere', 'id_base' => 'search']],
        ['sidebar', 0, ['id' => 'sidebar-1', 'name' => 'Taken']],
    ];
    foreach ($refusals as [$type, $id, $values]) {
        refused('fieldwork_invalid', key($values), setValues($type, $id, $values));
    }
});

test('the order of a sidebar is compared, and a widget that is left out stays', function () {
    [$one, $two] = [newWidget('One')['values']['id'], newWidget('Two')['values']['id']];
    $sidebar = Fieldwork\Navigation\Navigation::numberOf('sidebar-1');
    $before = record('sidebar', $sidebar)['values']['widgets'];
    $order = ['values' => ['widgets' => [$two, $one]]];
    outcome('stale', write('sidebar', $sidebar, $order + ['expect' => ['values' => ['widgets' => array_reverse($before)]]]));
    done(write('sidebar', $sidebar, $order));
    wp_cache_flush();
    same([...array_slice($before, 0, -2), $two, $one], get_option('sidebars_widgets')['sidebar-1']);
});

test('an editor reads the names of menus and sidebars, and changes nothing', function () {
    [$menu, $item] = newMenuItem();
    $as = ['as' => 'editor'];
    same(['id', 'name', 'description', 'status'], array_keys(record('sidebar', Fieldwork\Navigation\Navigation::numberOf('sidebar-1'), 'editor')['values']));
    refused('fieldwork_forbidden', 'nav_menu', setValues('term/nav_menu', $menu, ['name' => 'Mine'], $as));
    refused('fieldwork_forbidden', 'sidebar', setValues('sidebar', 0, ['id' => 'fieldwork-a', 'name' => 'Mine'], $as));
    foreach (['post/nav_menu_item' => $item, 'widget' => 0, 'post/wp_navigation' => 0] as $type => $id) {
        refused('fieldwork_unknown_type', typed($type)['name'], setValues($type, $id, [], $as));
    }
    same(404, call('index?kind=sidebar&name=sidebar', null, ['as' => 'subscriber'])['status']);
});
