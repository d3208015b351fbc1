extends CharacterBody3D
## Walks or flies, seen through its own eyes.

const WALKING_SPEED := 5.0
const FLYING_SPEED := 60.0
const HURRY := 4.0
const JUMP_SPEED := 5.0
const RADIANS_PER_PIXEL := 0.003

var is_flying := false

@onready var eyes: Camera3D = $Eyes


func _unhandled_input(event: InputEvent) -> void:
	var motion := event as InputEventMouseMotion
	var key := event as InputEventKey
	if event is InputEventMouseButton:
		Input.mouse_mode = Input.MOUSE_MODE_CAPTURED
	elif event.is_action_pressed("ui_cancel"):
		Input.mouse_mode = Input.MOUSE_MODE_VISIBLE
	elif motion and Input.mouse_mode == Input.MOUSE_MODE_CAPTURED:
		var turn := -motion.relative * RADIANS_PER_PIXEL
		rotate_y(turn.x)
		eyes.rotation.x = clampf(eyes.rotation.x + turn.y, -PI / 2, PI / 2)
	elif key and key.pressed and not key.echo and key.physical_keycode == KEY_F:
		is_flying = not is_flying


func _physics_process(delta: float) -> void:
	var way := Vector3(_axis(KEY_A, KEY_D), 0, _axis(KEY_W, KEY_S)).normalized()
	if Input.is_physical_key_pressed(KEY_SHIFT):
		way *= HURRY
	if is_flying:
		velocity = eyes.global_basis * way * FLYING_SPEED
	elif _has_ground():
		var rise := velocity.y + get_gravity().y * delta
		if is_on_floor() and Input.is_physical_key_pressed(KEY_SPACE):
			rise = JUMP_SPEED
		velocity = global_basis * way * WALKING_SPEED + Vector3.UP * rise
	else:
		return
	move_and_slide()
	_stay_above_ground()


## Terrain takes a moment to arrive, and a body that did not wait would fall through it.
func _has_ground() -> bool:
	var map := get_parent() as TerrainMap3D
	if map:
		return map.world() != null
	var land := get_parent() as TerrainStream3D
	return land.is_ready_at(global_position) or global_position.y > land.height_at(global_position) + 1


## Flight can outrun the colliders.
func _stay_above_ground() -> void:
	var land := get_parent() as TerrainStream3D
	if land and not land.is_ready_at(global_position):
		var ground := land.height_at(global_position)
		if global_position.y < ground:
			global_position.y = ground


func _axis(less: Key, more: Key) -> float:
	return float(Input.is_physical_key_pressed(more)) - float(Input.is_physical_key_pressed(less))
