<?php
/**
 * Plugin Name: Slack Water Boxes
 * Description: Two meta boxes, written by hand. They know nothing of Fieldwork.
 */

declare(strict_types=1);

const SLACK_WATER_DAYS = ['tue' => 'Tuesday', 'thu' => 'Thursday', 'sat' => 'Saturday'];
const SLACK_WATER_ACCESS = ['steps' => 'Step-free', 'loop' => 'Hearing loop', 'dogs' => 'Dogs welcome'];

function slack_water_terms_box(WP_Post $post): void {
	$terms = (array) get_post_meta($post->ID, '_terms', true);
	$day = (string) get_post_meta($post->ID, '_van_day', true);
	wp_nonce_field('slack_water', 'slack_water_nonce');
	?>
	<p><label>Account number
		<input name="sw_account" value="<?= esc_attr((string) get_post_meta($post->ID, 'account', true)) ?>">
	</label></p>
	<p><label>Discount in percent
		<input type="number" name="sw_terms[discount]" max="100" value="<?= esc_attr($terms['discount'] ?? '') ?>">
	</label></p>
	<p><label>Days to pay
		<input type="number" name="sw_terms[days]" value="<?= esc_attr($terms['days'] ?? '') ?>">
	</label></p>
	<p><label>Van day <select name="sw_day">
		<option value="">By arrangement</option>
		<?php foreach (SLACK_WATER_DAYS as $value => $name) : ?>
			<option value="<?= esc_attr($value) ?>" <?php selected($day, $value) ?>><?= esc_html($name) ?></option>
		<?php endforeach ?>
	</select></label></p>
	<p><label>
		<input type="checkbox" name="sw_returns" <?php checked(get_post_meta($post->ID, '_returns', true), 'yes') ?>>
		Takes unsold books back
	</label></p>
	<p><label>Reminder for the next order <input name="sw_reminder" value=""></label></p>
	<?php
}

function slack_water_access_box(WP_Post $post): void {
	wp_nonce_field('slack_water', 'slack_water_nonce');
	echo '<p><strong>Access</strong></p>';
	foreach (SLACK_WATER_ACCESS as $value => $name) {
		$checked = checked(in_array($value, (array) get_post_meta($post->ID, '_access'), true), true, false);
		echo "<label><input type='checkbox' name='sw_access[]' value='$value'$checked> $name</label><br>";
	}
	$note = esc_textarea((string) get_post_meta($post->ID, '_door_note', true));
	echo "<p><label for='sw_note'>Note for the door</label><textarea id='sw_note' name='sw_note'>$note</textarea></p>";
	echo '<p class="description">Only the staff see this.</p>';
}

function slack_water_posted(string $name): string {
	return sanitize_textarea_field((string) ($_POST[$name] ?? ''));
}

function slack_water_save(int $id, WP_Post $post): void {
	if (!wp_verify_nonce(slack_water_posted('slack_water_nonce'), 'slack_water')) {
		return;
	}
	if ($post->post_type === 'supplier') {
		update_post_meta($id, 'account', strtoupper(slack_water_posted('sw_account')));
		update_post_meta($id, '_terms', array_map('sanitize_text_field', (array) $_POST['sw_terms']));
		update_post_meta($id, '_van_day', sanitize_key(slack_water_posted('sw_day')));
		update_post_meta($id, '_returns', isset($_POST['sw_returns']) ? 'yes' : 'no');
		if (slack_water_posted('sw_reminder') !== '') {
			update_post_meta($id, 'reminder', slack_water_posted('sw_reminder'));
		}
	} elseif ($post->post_type === 'event') {
		update_post_meta($id, '_door_note', slack_water_posted('sw_note'));
		delete_post_meta($id, '_access');
		foreach (array_intersect(array_keys(SLACK_WATER_ACCESS), (array) ($_POST['sw_access'] ?? [])) as $value) {
			add_post_meta($id, '_access', $value);
		}
	}
}

add_action('add_meta_boxes', static function (): void {
	add_meta_box('sw_terms', 'Trade terms', 'slack_water_terms_box', 'supplier', 'normal');
	add_meta_box('sw_access', 'On the night', 'slack_water_access_box', 'event', 'side');
});
add_action('save_post', 'slack_water_save', 10, 2);
