@tool
extends EditorPlugin
## Runs the tests that need the editor, and quits. `.ci/godot` starts it.

const Suite := preload("../suite.gd")


func _ready() -> void:
	await EditorInterface.get_resource_filesystem().filesystem_changed
	# The editor goes on to open the project's main scene.
	while EditorInterface.get_edited_scene_root() == null:
		await get_tree().process_frame
	var failed: int = await Suite.run(self, ["res://tests/editor/test_editor.gd"])
	get_tree().quit(mini(failed, 1))
