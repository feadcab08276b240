<?php

// For the analyser only: what the plugin uses of CMB2 and Meta Box.
// phpcs:disable PSR1.Classes.ClassDeclaration, Squiz.Classes.ValidClassName

/**
 * @method mixed prop(string $name)
 * @method mixed set_prop(string $name, mixed $value)
 * @method int|string object_id()
 * @method string object_type(string $type = '')
 * @method mixed should_show()
 * @method mixed maybe_callback(string $name)
 * @method mixed get_param_callback_result(string $name)
 */
class CMB2_Base
{
    /**
     * @param mixed[] $arguments
     * @return mixed
     */
    public function __call(string $name, array $arguments)
    {
        exit;
    }
}

/**
 * @method bool is_options_page_mb()
 * @method bool is_old_school_options_page_mb()
 * @method bool is_alternate_context_box()
 * @method mixed options_page_keys()
 * @method string[] box_types()
 * @method string nonce()
 * @method mixed save_fields(int|string $id, string $type, mixed[] $data)
 */
class CMB2 extends CMB2_Base
{
    /** @var mixed */
    public $meta_box;
    /** @var int|string */
    public $object_id;
}

/**
 * @method mixed id(bool $raw)
 * @method mixed args(string $name, string $member = '')
 * @method mixed options(string $name = '')
 * @method mixed get_default()
 * @method mixed get_string(string $name, string $fallback)
 * @method mixed data_args()
 * @method mixed escaped_value(string $function, string $value)
 * @method mixed sanitization_cb(mixed $value)
 * @method int|false get_timestamp_from_value(string $text)
 */
class CMB2_Field extends CMB2_Base
{
    /** @var mixed */
    public $group;

    /** @param mixed[] $args */
    public function __construct(array $args)
    {
    }
}

/**
 * @method static CMB2[] get_all()
 * @method static bool isempty(mixed $value)
 * @method static int|float|false make_valid_time_stamp(mixed $text)
 * @method static string timezone_string()
 * @method static array<int|string, stdClass> transform_options(mixed $options)
 */
class FieldPluginStatics
{
    /**
     * @param mixed[] $arguments
     * @return mixed
     */
    public static function __callStatic(string $name, array $arguments)
    {
        exit;
    }
}

class CMB2_Boxes extends FieldPluginStatics
{
}

class CMB2_Utils extends FieldPluginStatics
{
}

class RWMB_Choice_Field extends FieldPluginStatics
{
}

class CMB2_Show_Filters
{
}

class CMB2_Hookup_Base
{
}

class RWMB_Core
{
}

class RWMB_Post_Storage
{
}

/**
 * @method string get_object_type()
 * @method void save_post(int $id)
 */
class RW_Meta_Box extends CMB2_Base
{
    /** @var mixed[] */
    public array $meta_box = [];
    public bool $saved = false;
}

/** @return mixed As do the next two. */
function cmb2_options(string $name)
{
    exit;
}

/** @return mixed */
function rwmb_get_registry(string $name)
{
    exit;
}

/** @return mixed */
function rwmb_request()
{
    exit;
}
