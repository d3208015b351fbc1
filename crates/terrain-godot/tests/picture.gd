extends SceneTree
## Draws docs/pictures/godot.jpg, in a screen of any kind. After `cargo xtask godot`:
##
##     godot --path target/godot/demo --resolution 1280x720 \
##         --script "$PWD/crates/terrain-godot/tests/picture.gd" -- "$PWD/docs/pictures/godot.jpg"


func _initialize() -> void:
	# Drawing every frame in software would starve the workers.
	RenderingServer.render_loop_enabled = false
	var land: TerrainStream3D = (load("res://land.tscn") as PackedScene).instantiate()
	var walker := land.target
	walker.process_mode = Node.PROCESS_MODE_DISABLED
	walker.position.y = 22
	walker.get_node("Eyes").rotation_degrees.x = -7
	walker.get_node("Keys").hide()
	root.add_child(land)
	while not land.is_settled():
		OS.delay_msec(10)
		await process_frame
	await process_frame
	RenderingServer.force_draw(false)
	quit(root.get_texture().get_image().save_jpg(OS.get_cmdline_user_args()[0], 0.8))
