extends SceneTree
## Runs the tests of a game. `.ci/godot` starts it.

const Suite := preload("suite.gd")


func _initialize() -> void:
	var paths: Array[String] = []
	for file in DirAccess.get_files_at("res://tests"):
		if file.begins_with("test_") and file.ends_with(".gd"):
			paths.append("res://tests/" + file)
	await process_frame
	var failed: int = await Suite.run(root, paths)
	await _leave_threads_at_work()
	quit(mini(failed, 1))


## The library is unloaded while they are, and Godot must still exit with 0.
func _leave_threads_at_work() -> void:
	var suite := Suite.new()
	root.add_child(suite)
	var stream := suite.new_stream({kind = "noise"})
	stream.view_distance = 100_000
	await stream.chunk_added
	suite.new_map({kind = "noise", size = 513, erode = 1})
	await suite.frames(2)
