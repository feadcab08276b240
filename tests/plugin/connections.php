<?php

// Stands in for Posts 2 Posts once a test has made its table: one connection type, from posts to pages.

if (!get_option('has_connections')) {
    return;
}

$GLOBALS['wpdb']->p2p = 'wp_p2p';

function p2p_type($name)
{
    return $name !== 'posts_to_pages' ? false : new class {
        public $side;

        public function __construct()
        {
            $this->side = ['from' => $this, 'to' => $this];
        }

        // phpcs:ignore PSR1.Methods.CamelCapsMethodName -- the name is that plugin's.
        public function get_object_type()
        {
            return 'post';
        }

        public function connect($one, $other)
        {
            global $wpdb;
            $ends = [get_post_type($one) => $one, get_post_type($other) => $other];
            if (!isset($ends['post'], $ends['page'])) {
                return new WP_Error('second_parameter', 'Invalid second parameter.');
            }
            $wpdb->insert($wpdb->p2p, ['p2p_type' => 'posts_to_pages', 'p2p_from' => $ends['post'], 'p2p_to' => $ends['page']]);
            do_action('p2p_created_connection', $id = $wpdb->insert_id);
            return $id;
        }
    };
}

function p2p_delete_connection($id)
{
    do_action('p2p_delete_connections', [$id]);
    return $GLOBALS['wpdb']->delete('wp_p2p', ['p2p_id' => $id]);
}
