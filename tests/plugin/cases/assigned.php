<?php

require_once dirname(__DIR__) . '/assigning.php';

function front($id, $code = '')
{
    $page = withPlugin($code, fn () => visit(is_int($id) ? wp_make_link_relative(get_permalink($id)) : $id, null));
    same(200, $page['status']);
    return $page;
}

// The menu links and widgets inside an element, in order.
function shownIn($page, $xpath)
{
    return found($page, "$xpath//*[self::a or self::p][contains(., ' link') or contains(., ' widget')]");
}

// Twenty Twenty-One's primary menu, and its one sidebar.
function classicParts($id, $code = '')
{
    $page = front($id, $code);
    return [shownIn($page, "//*[@id='site-navigation']"), shownIn($page, "//aside[@class='widget-area']/section")];
}

// Code that draws each page with this PHP in place of the theme's template.
function drawnBy($template)
{
    return "add_filter('template_include', function () { echo '<html><body>'; $template; });";
}

assigningTest('a classic theme shows what each page chose or inherits, in its own markup', function ($main, $docs) {
    $top = newPage(['menu' => $docs, 'sidebar.sidebar-1' => DOCS_SIDEBAR]);
    $child = newPage(['location.primary' => $docs, 'sidebar.sidebar-1' => SHOP_SIDEBAR], $top);
    same([['Main link'], ['Docs link', 'Docs widget']], classicParts(newPage([], $top)));
    same([['Docs link'], ['Docs link', 'Shop widget']], classicParts(newPage([], $child)));
    same(['widget widget_nav_menu', 'widget widget_block'], found(front($top), "//aside[@class='widget-area']/section/@class"));
    update_option('fieldwork_defaults', ['post.menu' => "$main"]);
    same([['Main link'], ['Main link', 'Theme widget']], classicParts(newPost()));
    foreach ([newPage(), '/', '/?s=name'] as $other) {
        same([['Main link'], ['Theme widget']], classicParts($other));
    }
    $asBlog = "add_filter('pre_option_show_on_front', fn () => 'page'); add_filter('pre_option_page_for_posts', fn () => $top);";
    same(['Docs link', 'Docs widget'], classicParts($top, $asBlog)[1]);
    wp_delete_nav_menu($docs);
    update_option('fieldwork_sidebars', array_diff_key(get_option('fieldwork_sidebars'), [SHOP_SIDEBAR => 1]));
    same([['Main link'], ['Docs widget']], classicParts($child));
});

assigningTest('an empty sidebar and an empty location show what a page chose', function ($main, $docs) {
    update_option('sidebars_widgets', ['sidebar-1' => []] + get_option('sidebars_widgets'));
    remove_theme_mod('nav_menu_locations');
    same([], nodes(front(newPage()), "//aside | //*[@id='site-navigation']"));
    same([['Docs link'], ['Main link']], classicParts(newPage(['menu' => $main, 'location.primary' => $docs])));
    same([[], ['Shop widget']], classicParts(newPage(['sidebar.sidebar-1' => SHOP_SIDEBAR])));
});

assigningTest('none shows nothing, and no list of pages in its place', function ($main, $docs) {
    $none = newPage(['location.primary' => 'none', 'sidebar.sidebar-1' => 'none']);
    same([], nodes(front($none), "//aside | //*[@id='site-navigation']"));
    same([[], ['Docs link']], classicParts(newPage(['menu' => $docs], $none)));
    $lists = drawnBy(<<<'PHP'
        $list = function ($id, $print) { echo "<div id='$id'>"; $print(); echo '</div>'; };
        $list('fallback', fn () => wp_nav_menu(['theme_location' => 'primary']));
        $list('own', fn () => has_nav_menu('primary') || has_nav_menu('footer') || wp_list_pages());
        $list('other', fn () => wp_nav_menu(['theme_location' => 'footer']));
        the_post();
        $list('content', fn () => wp_list_pages())
        PHP);
    same(['other', 'content'], found(front($none, $lists), '//body/div[.//a]/@id'));
});

assigningTest('a three-column theme gets a choice for each sidebar, and for the place of the menu', function ($main, $docs) {
    $right = "['id' => 'right', 'name' => 'Right', 'before_widget' => '<div>', 'after_widget' => '</div>']";
    $theme = "add_action('widgets_init', fn () => register_sidebar($right));"
        . drawnBy("echo '<main>'; dynamic_sidebar('sidebar-1'); echo '</main><aside>'; dynamic_sidebar('right'); echo '</aside>'");
    $columns = fn ($choices) => array_map(fn ($tag) => shownIn(front(newPage($choices), $theme), "//$tag"), ['main/section', 'aside/div']);
    same([['Docs link', 'Right widget'], ['Theme widget']], $columns(['menu' => $docs, 'sidebar.sidebar-1' => 'right', 'sidebar.right' => 'sidebar-1']));
    same([['Theme widget'], ['Docs link', 'Shop widget']], $columns(['menu' => $docs, 'menu_position' => 'right', 'sidebar.right' => SHOP_SIDEBAR]));
    $slots = withPlugin($theme, fn () => array_column(ask('site')['assignment']['slots'], 'name'));
    same(['menu', 'menu_position', 'location.primary', 'location.footer', 'sidebar.right', 'sidebar.sidebar-1'], $slots);
});

assigningTest('code that saves the widgets and locations it read does not spread the choices of a page', function ($main, $docs) {
    $before = get_option('sidebars_widgets');
    $resave = drawnBy(<<<'PHP'
        $widgets = wp_get_sidebars_widgets();
        $widgets['sidebar-1'][] = 'search-9';
        wp_set_sidebars_widgets($widgets);
        set_theme_mod('nav_menu_locations', ['footer' => 5] + get_nav_menu_locations())
        PHP);
    front(newPage(['menu' => $docs, 'location.primary' => $docs, 'sidebar.sidebar-1' => DOCS_SIDEBAR]), $resave);
    wp_cache_flush();
    same(['sidebar-1' => ['block-1', 'search-9']] + $before, get_option('sidebars_widgets'));
    same(['footer' => 5, 'primary' => $main], get_nav_menu_locations());
});

assigningTest('a theme asks for the choices, and may place the menu itself', function ($main, $docs) {
    $id = newPage([], newPage(['menu' => $docs, 'location.footer' => $main, 'sidebar.sidebar-1' => 'none']));
    $slots = ['menu', 'location.primary', 'location.footer', 'sidebar.sidebar-1', 'unknown'];
    same([$docs, $main, $main, null, null], array_map(fn ($slot) => fieldwork_assigned($slot, $id), $slots));
    same([null, $main, null, 'sidebar-1', null], array_map(fn ($slot) => fieldwork_assigned($slot, 987654321), $slots));
    $theme = "add_theme_support('fieldwork-menu'); add_action('wp_footer', fn () => fieldwork_menu(['container_id' => 'own']));";
    $page = front($id, $theme);
    same([['Docs link'], []], [shownIn($page, "//*[@id='own']"), nodes($page, '//aside')]);
    same([], nodes(front(newPage(), $theme), "//*[@id='own']"));
});

assigningTest('a block theme shows them through the blocks', function ($main, $docs) {
    $theme = "foreach (['template', 'stylesheet'] as \$option) add_filter(\"pre_option_\$option\", fn () => 'twentytwentythree');";
    $blocks = '<!-- wp:fieldwork/assigned-menu /--><!-- wp:fieldwork/assigned-sidebar /--><!-- wp:fieldwork/assigned-sidebar {"area":"sidebar-2"} /-->';
    $template = newPost(['post_type' => 'wp_template', 'post_name' => 'page', 'post_content' => $blocks]);
    wp_set_object_terms($template, 'twentytwentythree', 'wp_theme');
    $parts = function ($id) use ($theme) {
        $page = front($id, $theme);
        return [shownIn($page, "//nav[contains(@class, 'wp-block-fieldwork-assigned-menu')]"), shownIn($page, '//aside/section')];
    };
    $top = newPage(['menu' => $docs, 'sidebar.sidebar-1' => DOCS_SIDEBAR]);
    same([['Docs link'], ['Docs widget']], $parts(newPage([], $top)));
    same([[], ['Docs widget', 'Shop widget']], $parts(newPage(['menu' => 'none', 'sidebar.sidebar-2' => SHOP_SIDEBAR], $top)));
    same([], nodes(front(newPage(), $theme), "//*[contains(@class, 'wp-block-fieldwork')]"));
    // A widget that holds the block which shows it.
    update_option('widget_block', [2 => ['content' => "<p>Docs widget</p><!-- wp:fieldwork/assigned-sidebar /-->"]] + get_option('widget_block'));
    same([['Docs link'], ['Docs widget']], $parts($top));
    same(['menu', 'sidebar.sidebar-1', 'sidebar.sidebar-2'], withPlugin($theme, fn () => array_column(ask('site')['assignment']['slots'], 'name')));
    wp_delete_post($template, true);
});

assigningTest('a page that chooses nothing costs at most two queries, and none at the top', function ($main, $docs) {
    newPage(['menu' => $docs]);
    $deep = $top = newPage();
    for ($level = 0; $level < 20; $level++) {
        $deep = newPage([], $deep);
    }
    // With plain addresses and no menu, WordPress has no reason to load the ancestors itself.
    remove_theme_mod('nav_menu_locations');
    $count = "add_filter('pre_option_permalink_structure', fn () => ''); register_shutdown_function(fn () => print(' ' . get_num_queries()));";
    $without = "$count add_action('wp', fn () => remove_action('template_redirect', [Fieldwork\Assignment\ClassicTheme::class, 'attach'], 0));";
    $queries = fn ($id, $code) => (int) strrchr(front("/?page_id=$id", $code)['text'], ' ');
    $queries($top, $count);
    same([0, 2], array_map(fn ($id) => $queries($id, $count) - $queries($id, $without), [$top, $deep]));
});
