extends "suite.gd"
## The life of the two nodes: their properties, their faults and their end.

const SMALL_MAPS: Array[Dictionary] = [
	{kind = "hex", size = [6, 6]},
	{kind = "hex", style = "heightmap", radius = 3},
	{kind = "land", seed = 7, size = 9, step = 20_000},
	{kind = "noise", size = 9},
	{kind = "relf", size = 9},
	{kind = "voxel", size = [48, 48, 8]},
]


func bounds(node: Node) -> AABB:
	return (all(node, "MeshInstance3D")[0] as MeshInstance3D).get_aabb()


func test_a_map_of_any_kind_is_shown() -> void:
	for recipe: Dictionary in SMALL_MAPS + [{kind = "island", regions = 100}]:
		var map := new_map(recipe)
		map.resolution = 17 if recipe.kind == "island" else 0
		await made(map)
		equal(map.world().digest(), TerrainWorld.generate(map.recipe).digest())
		check(bounds(map).has_volume() and not all(map, "StaticBody3D").is_empty(), recipe)
		equal(map.get_child_count(), 0)


func test_a_map_follows_its_properties() -> void:
	var map := new_map({kind = "noise", size = 9})
	await map.generated
	near(bounds(map).size.x, 8, 0)
	map.recipe.set("size", Vector2i(17, 17))
	map.unit_size = 0.5
	map.recipe.set("size", Vector2i(33, 33))
	map.collision_layer = 0
	map.ground_material = StandardMaterial3D.new()
	await made(map)
	near(bounds(map).size.x, 16, 0)
	equal([map.get_child_count(true), all(map, "StaticBody3D").size()], [1, 0])
	equal(all(map, "MeshInstance3D")[0].get_active_material(0), map.ground_material)
	var other := TerrainWorld.generate(TerrainRecipe.create({kind = "hex", size = [6, 6]}))
	map.show_world(other)
	await made(map)
	equal(map.world().digest(), other.digest())
	map.show_world(null)
	map.recipe = null
	await made(map)
	check(map.world() == null and map.get_child_count(true) == 0)


func test_a_finite_map_has_its_trees() -> void:
	var map := new_map({kind = "relf", seed = 7, size = 100, step = 2})
	await made(map)
	check(not all(map, "MultiMeshInstance3D").is_empty())


func test_water_takes_a_material_of_ones_own() -> void:
	var map := new_map({kind = "noise", size = 65})
	map.water_material = StandardMaterial3D.new()
	await made(map)
	var stream := new_stream({kind = "island", regions = 100, radius = 100})
	stream.water_material = map.water_material
	await settled(stream)
	for node: Node in [map, stream]:
		equal(node.find_children("water", "", true, false)[0].get_active_material(0), map.water_material)


func test_a_bad_recipe_is_one_error_in_the_log_and_can_be_mended() -> void:
	var map := new_map({kind = "hex", symmetry = "mirror", size = [8, 8]})
	var message: String = await map.failed
	await frames(5)
	logged(message)
	map.recipe.set("size", Vector2i(9, 8))
	await map.generated
	var stream := new_stream({kind = "voxel"})
	await stream.failed
	logged("voxel")
	stream.recipe.text = "kind = "
	await stream.failed
	logged("line 1")
	stream.recipe.text = "kind = 'noise'"
	stream.cell = 3
	await stream.failed
	logged("cell")
	stream.cell = 4
	stream.models = {"oak": BoxMesh.new()}
	await stream.failed
	logged("oak")
	stream.models = {}
	await stream.settled


func test_freeing_a_node_in_the_middle_of_generation_is_safe() -> void:
	await frames(1)
	var before := get_tree().get_node_count()
	for wait in 12:
		var stream := new_stream({kind = "noise", seed = wait})
		stream.view_distance = 20_000
		var map := new_map({kind = "noise", size = 513, erode = 1})
		if wait % 2:
			await stream.chunk_added
		await frames(wait)
		check(map.is_generating() and not stream.is_settled())
		for node: Node in [map, stream]:
			node.call("free" if wait % 3 else "queue_free")
	await frames(2)
	equal(get_tree().get_node_count(), before)
	near(Performance.get_monitor(Performance.OBJECT_ORPHAN_NODE_COUNT), 0, 0)
	if OS.get_name() == "Linux":
		await until(func() -> bool: return our_threads() == 0)


func our_threads() -> int:
	var count := 0
	for task in DirAccess.get_directories_at("/proc/self/task"):
		var file := FileAccess.open("/proc/self/task/%s/comm" % task, FileAccess.READ)
		count += int(file != null and file.get_line() == "terrain")
	return count


func test_a_stream_outlives_its_target_and_a_time_out_of_the_tree() -> void:
	var stream := new_stream({kind = "noise"})
	await stream.chunk_added
	stream.target.free()
	check(not is_instance_valid(stream.target))
	remove_child(stream)
	check(is_nan(stream.height_at(Vector3.ZERO)) and not stream.is_settled())
	await frames(2)
	add_child(stream)
	var camera := Camera3D.new()
	camera.position = Vector3(900, stream.height_at(Vector3(900, 0, 0)), 0)
	add_child(camera)
	await settled(stream)
	check(stream.is_ready_at(camera.position) and not stream.is_ready_at(Vector3.ZERO))


func test_signals_tell_exactly_the_chunks_on_show() -> void:
	var stream := new_stream({kind = "noise"})
	var chunks := {}
	stream.chunk_added.connect(func(chunk: Node3D) -> void: chunks[chunk] = chunk.get_meta("side"))
	stream.chunk_removed.connect(func(chunk: Node3D) -> void: check(chunks.erase(chunk)))
	for x: float in [0, 150, 1500]:
		stream.target.position.x = x
		await settled(stream)
		var grounds := stream.find_children("ground", "", true, false)
		check(grounds.size() > 4)
		equal(chunks.size(), grounds.size())
		for ground: MeshInstance3D in grounds:
			check(ground.is_visible_in_tree())
			near(ground.get_aabb().size.x, chunks[ground.get_parent()], 0.01)
	stream.recipe = null
	await frames(2)
	equal(chunks, {})


func test_trees_are_instanced_and_can_be_replaced() -> void:
	var stream := new_stream({kind = "relf", seed = 7})
	stream.view_distance = 100
	await settled(stream)
	var woods := all(stream, "MultiMeshInstance3D")
	check(woods.any(func(wood: Node) -> bool: return wood.multimesh.instance_count > 1))
	var model := str(woods[0].name)
	var own := BoxMesh.new()
	stream.models = {model: own}
	await settled(stream)
	equal(stream.find_children(model, "", true, false)[0].multimesh.mesh, own)
	stream.plants = 0
	await settled(stream)
	equal(all(stream, "MultiMeshInstance3D").size(), 0)


func test_a_stream_follows_its_properties() -> void:
	var stream := new_stream({kind = "noise"})
	await settled(stream)
	for change: Array in [["view_distance", 900], ["detail", 1.5], ["cell", 1], ["collision_distance", 400]]:
		var before := stream.find_children("*", "", true, false).size()
		stream.set(change[0], change[1])
		await settled(stream)
		check(stream.find_children("*", "", true, false).size() > before, change)
	stream.view_distance = 100
	stream.cells = 32
	stream.frame_budget = 0
	stream.collision_layer = 6
	stream.start_at_origin = false
	stream.ground_material = ShaderMaterial.new()
	await settled(stream)
	equal(stream.to_map(Vector3(1, 2, 3)), PackedFloat64Array([1, -3, 2]))
	equal(all(stream, "StaticBody3D")[0].collision_layer, 6)
	var ground: MeshInstance3D = stream.find_children("ground", "", true, false)[0]
	equal(ground.get_active_material(0), stream.ground_material)
	var arrays := ground.mesh.surface_get_arrays(0)
	equal(arrays[Mesh.ARRAY_TEX_UV].size(), 33 * 33)
	var weights := Array(arrays[Mesh.ARRAY_CUSTOM0].slice(0, 4) + arrays[Mesh.ARRAY_CUSTOM1].slice(0, 4))
	equal(weights.reduce(func(sum: int, weight: int) -> int: return sum + weight), 255)
