<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use WP_Error;
use WP_REST_Request;
use WP_REST_Widgets_Controller;

/** Saves a widget's settings as wp/v2 does, through the widget's own update(). */
final class WidgetSaver extends WP_REST_Widgets_Controller
{
    /**
     * @param string|null $id Null makes a new one.
     * @param array<string, mixed> $values
     * @return string|WP_Error The widget's id.
     */
    public function store(?string $id, array $values)
    {
        if ($id === null) {
            // The next number is found among the registered ones, and a colleague may have added one since.
            Widgets::classes()[$values['id_base']]->_register();
        }
        $request = new WP_REST_Request('POST');
        $instance = $values['instance'] ?? ['raw' => []];
        $request->set_body_params(['id' => $id, 'id_base' => $values['id_base'], 'instance' => $instance]);
        return $this->save_widget($request, $values['sidebar'] ?? Placement::INACTIVE);
    }

    /** @return true|WP_Error */
    public function remove(string $id)
    {
        if (!isset(Placement::homes(Placement::stored())[$id])) {
            Placement::append(Placement::INACTIVE, [$id]);
        }
        // Otherwise WordPress tidies every sidebar first, by the widgets that it knew when the request began.
        $this->widgets_retrieved = true;
        $request = new WP_REST_Request('DELETE');
        $request->set_body_params(['id' => $id, 'force' => true, '_fields' => 'id']);
        $class = Widgets::classes()[wp_parse_widget_id($id)['id_base']] ?? null;
        if ($class) {
            $class->_register();
        }
        $result = $this->delete_item($request);
        return is_wp_error($result) ? $result : true;
    }
}
