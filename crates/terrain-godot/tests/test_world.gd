extends "suite.gd"
## Maps and fields as scripts read them, against the command line.

const RECIPES: Array[String] = [
	"hex-classic", "hex-cut-noise", "hex-heightmap", "hex-natural-convoy", "hex-tactical",
	"island-atoll", "island-sketch", "land-far", "noise-cellular-warped", "noise-eroded",
	"relf-mines", "relf-seeded", "voxel-small",
]


func generate(recipe: Dictionary) -> TerrainWorld:
	return TerrainWorld.generate(TerrainRecipe.create(recipe))


func test_digests_equal_the_command_lines() -> void:
	for recipe in RECIPES:
		var path := in_checkout("tests/recipes/%s.toml" % recipe)
		var world := TerrainWorld.generate(TerrainRecipe.load(path))
		equal(world.digest(), terrain(["run", path, "--digest"]))
		equal(world.kind(), recipe.get_slice("-", 0))


func test_heights_are_those_of_the_commands_file_as_godot_reads_it() -> void:
	var path := ProjectSettings.globalize_path("user://heights.exr")
	terrain(["relf", "--seed", "3", "--size", "12x7", "--at", "40,90", "-o", path])
	var picture := Image.load_from_file(path)
	var recipe := TerrainRecipe.create({kind = "relf", seed = 3, size = [12, 7], at = Vector2(40, 90)})
	var height: Dictionary = TerrainWorld.generate(recipe).arrays().height
	equal(height.shape, PackedInt64Array([7, 12]))
	for y in 7:
		for x in 12:
			near(height.data[y * 12 + x], picture.get_pixel(x, 6 - y).r, 1e-4)
	var field := TerrainField.create(recipe)
	equal(field.window(40, 90, Vector2i(12, 7)).height, height)
	equal(field.points([43, 92]).height.data[0], height.data[2 * 12 + 3])
	equal(field.window(0, 0, Vector2i(-1, 1)), {})
	logged("size")


func test_hexes_are_those_of_the_commands_board() -> void:
	var path := ProjectSettings.globalize_path("user://map.board")
	terrain(["hex", "--seed", "7", "--size", "9x8", "-o", path])
	var world := generate({kind = "hex", seed = 7, size = Vector2i(9, 8)})
	var arrays := world.arrays()
	var legend: Array = world.metadata().legend.terrain
	var hex := RegEx.create_from_string("(?m)^hex (\\d\\d)(\\d\\d) (-?\\d+)")
	var lines := hex.search_all(FileAccess.get_file_as_string(path))
	equal(lines.size(), 72)
	for line in lines:
		var q := int(line.get_string(1)) - 1
		var r := int(line.get_string(2)) - 1
		equal(world.at(q, r).elevation, int(line.get_string(3)))
		equal(arrays.elevation.data[r * 9 + q], int(line.get_string(3)))
		equal(legend[arrays.terrain.data[r * 9 + q]], world.at(q, r).terrain)
	equal(world.at(9, 0), null)
	equal(TerrainWorld.load(path).digest(), world.digest())


func test_findings_are_the_commands() -> void:
	equal(generate({kind = "hex"}).check().size(), 0)
	var path := ProjectSettings.globalize_path("user://broken.board")
	var board := 'size 2 1\nhex 0101 0 "bridge:1" ""\nhex 0201 0 "woods:9" ""\nend\n'
	FileAccess.open(path, FileAccess.WRITE).store_string(board)
	var world := TerrainWorld.load(path)
	var report := terrain(["check", path])
	check(world.has_rules() and not world.check().is_empty())
	for finding in world.check():
		check(finding.rule in report and finding.message in report, [finding, report])


func test_a_picture_carries_its_recipe() -> void:
	var world := generate({kind = "noise", size = 16})
	var png := world.to_bytes("png")
	equal(Image.new().load_png_from_buffer(png), OK)
	equal(TerrainWorld.from_bytes(png).recipe().text, world.recipe().text)
	check(world.to_bytes("board").is_empty())
	logged("terrain:")


func test_questions_about_an_island_and_the_land() -> void:
	var island := generate({kind = "island", regions = 200})
	equal(island.query({region = 5}).id, 5)
	equal(island.arrays(9).height.shape, PackedInt64Array([9, 9]))
	equal(island.query({nonsense = 1}), null)
	logged("nonsense")
	var land := TerrainField.create(TerrainRecipe.create({kind = "land", seed = 7})).with_detail(0)
	var coast: Array = land.query({nearest_coast = Vector2.ZERO})
	near(land.points([coast[0], coast[1]]).height.data[0], 0, 100)
	equal(land.metadata().kind, "land")


func test_meshes_face_the_way_that_godots_own_do() -> void:
	var mesh := generate({kind = "noise", size = 5}).meshes()[0]
	var corners := mesh.get_faces()
	equal(corners.size(), 4 * 4 * 6)
	var own := PlaneMesh.new().get_faces()
	var up := signf(Plane(own[0], own[1], own[2]).normal.y)
	for first in range(0, corners.size(), 3):
		equal(signf(Plane(corners[first], corners[first + 1], corners[first + 2]).normal.y), up)


func test_a_scripts_own_thread_may_generate() -> void:
	var recipe := TerrainRecipe.create({kind = "hex"})
	var thread := Thread.new()
	thread.start(func() -> String: return TerrainWorld.generate(recipe).digest())
	equal(thread.wait_to_finish(), TerrainWorld.generate(recipe).digest())


func test_the_manuals_scripts_run() -> void:
	var blocks := FileAccess.get_file_as_string(in_checkout("docs/godot.md")).split("```gdscript\n")
	check(blocks.size() > 1)
	for block in blocks.slice(1):
		var script := GDScript.new()
		script.source_code = block.get_slice("```", 0) + "\nsignal finished\n"
		script.source_code += "func _run() -> void:\n\tawait example()\n\tfinished.emit.call_deferred()\n"
		script.source_code = script.source_code.replace("func _ready(", "func example(")
		equal(script.reload(), OK)
		var node: Node = script.new()
		add_child(node)
		node.call("_run")
		await Signal(node, "finished")
