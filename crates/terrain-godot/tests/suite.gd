@tool
extends Node
## What every file of tests extends. A test is a method whose name starts with `test_`. It fails if
## an error is left in Godot's log when it ends, be that a failed check, a script's or the engine's.

## A bound on waiting, so that a hang is a failure. It is no measure of speed.
const PATIENCE_MS := 240_000

static var errors := Errors.new()


class Errors:
	extends Logger

	var _messages: Array[String] = []
	var _mutex := Mutex.new()

	func _log_error(
		_function: String, _file: String, _line: int, code: String, rationale: String,
		_notify: bool, _type: int, _backtraces: Array[ScriptBacktrace]
	) -> void:
		_mutex.lock()
		_messages.append(code + rationale)
		_mutex.unlock()

	func take() -> Array[String]:
		_mutex.lock()
		var taken := _messages
		_messages = []
		_mutex.unlock()
		return taken


## Runs the tests in some files, under `parent`, and gives the number that failed.
static func run(parent: Node, paths: Array[String]) -> int:
	OS.add_logger(errors)
	var filters := Array(OS.get_cmdline_user_args())
	var passed := 0
	var failed := 0
	for path in paths:
		var script: GDScript = load(path)
		if script == null or not script.can_instantiate():
			failed += 1
			continue
		for method in script.get_script_method_list():
			var title := "%s: %s" % [path.get_file(), method.name]
			var is_chosen := filters.is_empty() or filters.any(title.contains)
			if not (is_chosen and str(method.name).begins_with("test_")):
				continue
			var start := Time.get_ticks_msec()
			var suite: Node = script.new()
			parent.add_child(suite)
			await suite.call(method.name)
			await parent.get_tree().process_frame
			suite.free()
			var is_good := errors.take().is_empty()
			print("%s %s (%d ms)" % ["ok" if is_good else "FAILED", title, Time.get_ticks_msec() - start])
			passed += int(is_good)
			failed += int(not is_good)
	OS.remove_logger(errors)
	print("%d passed, %d failed" % [passed, failed])
	return failed


func check(is_true: bool, what: Variant = "") -> void:
	if not is_true:
		push_error("check failed: %s" % [what])


func equal(actual: Variant, expected: Variant) -> void:
	var is_comparable := expected == null or typeof(actual) == typeof(expected)
	check(is_comparable and actual == expected, [actual, "is not", expected])


func near(actual: float, expected: float, tolerance: float) -> void:
	check(absf(actual - expected) <= tolerance, [actual, "is not near", expected])


## The log must have exactly one error since it was last looked at, with these words in it.
func logged(words: String) -> void:
	var messages := errors.take()
	check(messages.size() == 1 and words in messages[0], [messages, "is not one error with", words])


## Lets frames pass until `condition` gives true.
func until(condition: Callable) -> void:
	var deadline := Time.get_ticks_msec() + PATIENCE_MS
	while not condition.call():
		if Time.get_ticks_msec() > deadline:
			return check(false, "waited in vain")
		# With no screen nothing else slows the frames, and the workers need the processor.
		OS.delay_msec(4)
		await get_tree().process_frame


func frames(count: int) -> void:
	for _frame in count:
		await get_tree().physics_frame
		await get_tree().process_frame


## What the command line prints.
func terrain(arguments: PackedStringArray) -> String:
	var output: Array[String] = []
	var status := OS.execute(OS.get_environment("TERRAIN_COMMAND"), arguments, output)
	check(status in [0, 1], arguments)
	return output[0].strip_edges()


func in_checkout(path: String) -> String:
	return OS.get_environment("TERRAIN_CHECKOUT").path_join(path)


## Every node of a class under `node`, the internal ones too.
func all(node: Node, type: String) -> Array[Node]:
	return node.find_children("*", type, true, false)


func new_map(recipe: Dictionary) -> TerrainMap3D:
	var map := TerrainMap3D.new()
	map.recipe = TerrainRecipe.create(recipe)
	add_child(map)
	return map


func made(map: TerrainMap3D) -> void:
	await until(func() -> bool: return not map.is_generating())
	await frames(2)


## A small world round a marker, which is quick to build.
func new_stream(recipe: Dictionary) -> TerrainStream3D:
	var stream := TerrainStream3D.new()
	stream.recipe = TerrainRecipe.create(recipe)
	stream.view_distance = 300
	stream.cell = 2
	stream.cells = 16
	stream.collision_distance = 100
	stream.target = Marker3D.new()
	stream.add_child(stream.target)
	add_child(stream)
	return stream


func settled(stream: TerrainStream3D) -> void:
	await until(stream.is_settled)
	await frames(2)
