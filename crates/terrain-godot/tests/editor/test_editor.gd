@tool
extends "../suite.gd"
## Previews and the inspector, in the real editor.


func open(path: String) -> Node:
	EditorInterface.open_scene_from_path(path)
	await until(func() -> bool: return EditorInterface.get_edited_scene_root().scene_file_path == path)
	return EditorInterface.get_edited_scene_root()


func check_preview(node: Node) -> void:
	check(not all(node, "MeshInstance3D").is_empty())
	equal(all(node, "StaticBody3D").size(), 0)
	var copy := node.duplicate()
	equal(all(copy, "MeshInstance3D").size(), 0)
	copy.free()
	var scene := PackedScene.new()
	equal(scene.pack(node), OK)
	equal(ResourceSaver.save(scene, "user://saved.tscn"), OK)
	var saved := FileAccess.get_file_as_string("user://saved.tscn")
	check("TerrainRecipe" in saved and "Mesh" not in saved and saved.length() < 2000, saved)


## The inspector's own control for a property.
func control(path: String) -> EditorProperty:
	for found: EditorProperty in all(EditorInterface.get_inspector(), "EditorProperty"):
		if found.get_edited_property() == path:
			return found
	return null


func test_a_stream_is_previewed_round_the_editors_camera_and_not_saved() -> void:
	var stream: TerrainStream3D = await open("res://land.tscn")
	stream.recipe.kind = "noise"
	stream.view_distance = 100
	stream.cells = 16
	var walker := stream.target
	walker.position.x = 5000
	await settled(stream)
	check(stream.is_ready_at(EditorInterface.get_editor_viewport_3d().get_camera_3d().global_position))
	near(walker.position.x, 5000, 0)
	check_preview(stream)
	stream.preview = false
	await until(func() -> bool: return all(stream, "MeshInstance3D").is_empty())


func test_a_map_is_previewed_and_not_saved() -> void:
	var map: TerrainMap3D = await open("res://battle_map.tscn")
	await made(map)
	check_preview(map)
	var before := map.world().digest()
	map.recipe.seed = "8"
	await made(map)
	check(map.world().digest() != before)


func test_the_inspector_edits_and_undoes() -> void:
	var recipe := TerrainRecipe.create({kind = "hex"})
	var before := recipe.text
	EditorInterface.edit_resource(recipe)
	await frames(2)
	control("biome").emit_changed("biome", "desert")
	control("hilliness").property_checked.emit("hilliness", true)
	equal([recipe.resolved().biome, recipe.get("hilliness")], ["desert", 0.4])
	var histories := EditorInterface.get_editor_undo_redo()
	var history := histories.get_history_undo_redo(histories.get_object_history_id(recipe))
	history.undo()
	history.undo()
	equal(recipe.text, before)


func test_half_typed_text_stays_in_its_field() -> void:
	var recipe := TerrainRecipe.create({kind = "land"})
	EditorInterface.edit_resource(recipe)
	await frames(2)
	for text: String in ["5", "5,", "5,-"]:
		control("at").emit_changed("at", text)
		check(recipe.get("at") == text and recipe.get_error().begins_with("at is"), recipe.get_error())
	control("at").emit_changed("at", "5,-8")
	equal(recipe.resolved().at, [5.0, -8.0])
	recipe.seed = "1"
	equal(recipe.get("at"), "5,-8")
