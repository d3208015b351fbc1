extends "suite.gd"
## Bodies and rays against the ground. They run once in each of Godot's physics engines.

const RADIUS := 0.5


## The height at which the physics finds a body called `body`, or NAN.
func solid_height(at: Vector3) -> float:
	var ray := PhysicsRayQueryParameters3D.create(at + Vector3.UP * 500, at + Vector3.DOWN * 500)
	var ignored: Array[RID] = []
	for obstacles: StaticBody3D in find_children("obstacles", "", true, false):
		ignored.append(obstacles.get_rid())
	ray.exclude = ignored
	var hit := get_viewport().world_3d.direct_space_state.intersect_ray(ray)
	return hit.position.y if hit else NAN


## So that no house or trunk is in the way, wherever the land starts.
func leave_only_ground(stream: TerrainStream3D) -> void:
	stream.chunk_added.connect(func(chunk: Node3D) -> void:
		if chunk.has_node("obstacles"):
			chunk.get_node("obstacles").free()
	)


## Where a ball that cannot roll comes to rest.
func drop(from: Vector3) -> Vector3:
	var shape := CollisionShape3D.new()
	shape.shape = SphereShape3D.new()
	var ball := RigidBody3D.new()
	ball.lock_rotation = true
	ball.position = from
	ball.add_child(shape)
	add_child(ball)
	await frames(240)
	near(ball.linear_velocity.length(), 0, 0.05)
	ball.queue_free()
	return ball.position


func test_a_body_comes_to_rest_at_the_height_of_the_land() -> void:
	var stream := new_stream({kind = "land", seed = 3})
	leave_only_ground(stream)
	stream.view_distance = 100
	stream.plants = 0
	stream.position = Vector3(10, 20, 30)
	await settled(stream)
	near(stream.height_at(stream.position), 20, 0.01)
	var rest := await drop(stream.position + Vector3(0.3, 3, 0.4))
	var normal: Vector3 = stream.cast_ray(rest, rest + Vector3.DOWN * 9).normal
	near(rest.y - RADIUS / normal.y, stream.height_at(rest), 0.03)
	# The field knows nothing of chunks, and is smooth where they are flat.
	var place := stream.to_map(rest)
	var height: float = TerrainField.create(stream.recipe).points(place.slice(0, 2)).height.data[0]
	near(place[2] - RADIUS, height, 0.25)


func test_colliders_are_the_triangles_that_are_drawn() -> void:
	# So rough that the wrong diagonal of a cell would be far out.
	var stream := new_stream({kind = "noise", frequency = 0.1, persistence = 0.6, octaves = 8})
	await settled(stream)
	var random := RandomNumberGenerator.new()
	random.seed = 1
	# Jolt keeps each height in a byte, between the lowest and the highest near it.
	var is_jolt: bool = ProjectSettings.get_setting("physics/3d/physics_engine") == "Jolt Physics"
	var rounding := 0.5 / 255 if is_jolt else 0.0
	var levels := {}
	for ground: MeshInstance3D in stream.find_children("ground", "", true, false):
		var corners := ground.mesh.get_faces()
		for _sample in 8:
			var first := 3 * random.randi_range(0, int(corners.size() / 3.0) - 1)
			var within := 0.31 * corners[first] + 0.33 * corners[first + 1] + 0.36 * corners[first + 2]
			var point := ground.to_global(within)
			near(stream.cast_ray(point + Vector3.UP, point + Vector3.DOWN).position.y, point.y, 0.01)
			if point.length() < stream.collision_distance or ground.has_node("../body"):
				near(solid_height(point), point.y, 0.01 + rounding * ground.get_aabb().size.y)
				levels[ground.get_parent().get_meta("level")] = true
	check(levels.size() > 1, levels)


func test_a_trunk_stops_a_ray_from_every_side() -> void:
	var stream := new_stream({kind = "relf", seed = 7})
	stream.view_distance = 100
	await settled(stream)
	var trunks := 0
	for wood: MultiMeshInstance3D in all(stream, "MultiMeshInstance3D"):
		if wood.get_parent().get_meta("level") > 0 or wood.name in [&"bush", &"boulder"]:
			continue
		var numbers := wood.multimesh.buffer
		var chest := wood.to_global(Vector3(numbers[3], numbers[7] + 1.2, numbers[11]))
		for side: Vector3 in [Vector3(1, 0, 0.3), Vector3(-1, 0, -0.3)]:
			var ray := PhysicsRayQueryParameters3D.create(chest + side, chest)
			var hit := get_viewport().world_3d.direct_space_state.intersect_ray(ray)
			check(hit and hit.collider.name == &"obstacles", hit)
		trunks += 1
	check(trunks > 0)


func test_a_building_is_solid_where_the_field_lists_it() -> void:
	var stream := new_stream({kind = "land", seed = 3})
	stream.view_distance = 100
	stream.start_at_origin = false
	var land := TerrainField.create(stream.recipe)
	var town: Array = land.query({nearest_town = [0, 0]}).at
	await stream.chunk_added
	stream.set_map_origin(town[0], town[1], land.points([town[0], town[1]]).height.data[0])
	await settled(stream)
	var buildings: Array = land.query({buildings = [[town[0] - 60, town[1] - 60], [120, 120]]})
	check(not buildings.is_empty())
	for building: Dictionary in buildings:
		var foot: Vector3 = stream.callv("position_of", building.position)
		var ray := PhysicsRayQueryParameters3D.create(foot + Vector3(0.3, 99, 0.4), foot)
		var hit := get_viewport().world_3d.direct_space_state.intersect_ray(ray)
		check(hit and hit.position.y > foot.y + building.size[2] - 1, [building, hit])


func test_a_body_comes_to_rest_on_its_hex() -> void:
	var map := new_map({kind = "hex", style = "heightmap", radius = 3, seed = 2})
	map.unit_size = 2
	await made(map)
	# The manual gives the scale: an elevation of 1 is 16 sides high.
	var top: float = map.world().at(0, 0).elevation * 16 * 2
	near((await drop(Vector3(0.1, top + 3, 0.2))).y - RADIUS, top, 0.03)


func test_the_ground_is_as_exact_a_million_kilometres_out() -> void:
	var stream := new_stream({kind = "noise"})
	stream.floating_origin = true
	await stream.chunk_added
	check(stream.set_map_origin(1e9, -1e9, 0))
	var post := Marker3D.new()
	stream.add_child(post)
	stream.target.position = Vector3(3000.25, stream.height_at(Vector3(3000.25, 0, 0)), 0)
	equal(await stream.origin_shifted, Vector3(-3000, 0, 0))
	equal([stream.target.position.x, post.position.x], [0.25, -3000.0])
	equal(stream.to_map(stream.target.position).slice(0, 2), PackedFloat64Array([1e9 + 3000.25, -1e9]))
	equal(stream.position_of(1e9, -1e9, 0), post.position)
	await settled(stream)
	near(solid_height(stream.target.position), stream.target.position.y, 0.02)


func test_one_can_walk_in_the_demos() -> void:
	for path: String in ["res://land.tscn", "res://battle_map.tscn"]:
		var demo := (load(path) as PackedScene).instantiate()
		if demo is TerrainStream3D:
			demo.view_distance = 100
			demo.cells = 16
			leave_only_ground(demo)
		add_child(demo)
		var walker: CharacterBody3D = demo.get_node("Walker")
		await until(walker.is_on_floor)
		var start := walker.position
		var ahead := -walker.basis.z
		press(KEY_W, true)
		await until(func() -> bool: return (walker.position - start).dot(ahead) > 2 and walker.is_on_floor())
		press(KEY_W, false)
		walker.collision_layer = 0
		await frames(5)
		near(walker.position.y, solid_height(walker.position), 0.2)
		demo.free()


func press(key: Key, is_down: bool) -> void:
	var event := InputEventKey.new()
	event.physical_keycode = key
	event.pressed = is_down
	Input.parse_input_event(event)
