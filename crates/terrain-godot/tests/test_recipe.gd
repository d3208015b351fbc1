extends "suite.gd"
## The recipe as a resource.

const KINDS: Array[String] = ["hex", "island", "land", "noise", "relf", "voxel"]


func properties(recipe: TerrainRecipe) -> Dictionary:
	var found := {}
	for property in recipe.get_property_list():
		if property.usage & PROPERTY_USAGE_EDITOR:
			found[property.name] = property
	return found


func offers_revert(recipe: TerrainRecipe, path: String) -> bool:
	check(recipe.property_can_revert(path), path)
	return not is_same(recipe.property_get_revert(path), recipe.get(path))


func test_every_setting_that_the_command_lists_is_in_the_inspector() -> void:
	var setting := RegEx.create_from_string("(?m)^  ([a-z_.]+)")
	var recipe := TerrainRecipe.new()
	for kind in KINDS:
		recipe.kind = kind
		var shown := properties(recipe)
		var listed := setting.search_all(terrain(["list", kind]))
		check(listed.size() > 10, kind)
		for line in listed:
			var path := line.get_string(1).replace(".", "/")
			check(path in shown, [kind, path])
			check(not offers_revert(recipe, path), [kind, path, "is not at its default"])
			# What the inspector reads, it must be able to write back.
			var value: Variant = recipe.get(path)
			check(value == null or typeof(value) == shown[path].type, [kind, path, value])
			recipe.set(path, value)
		equal(recipe.get_error(), "")
	equal(Array(properties(recipe).kind.hint_string.split(",")).size(), KINDS.size())


func test_controls_follow_the_schema() -> void:
	var noise := properties(TerrainRecipe.create({kind = "noise"}))
	equal([noise.octaves.type, noise.octaves.hint_string], [TYPE_INT, "1,32,1"])
	equal([noise.basis.hint, "perlin" in noise.basis.hint_string], [PROPERTY_HINT_ENUM, true])
	equal([noise.size.type, noise["warp/strength"].type], [TYPE_VECTOR2I, TYPE_FLOAT])
	check(noise.sea_level.usage & PROPERTY_USAGE_CHECKABLE)
	equal(properties(TerrainRecipe.create({kind = "voxel"})).size.type, TYPE_VECTOR3I)
	equal(properties(TerrainRecipe.create({kind = "hex"})).seamless.type, TYPE_BOOL)
	equal(TerrainRecipe.schema("noise").properties.octaves.maximum, 32)


func test_properties_make_the_map_of_the_same_flags() -> void:
	var recipe := TerrainRecipe.new()
	recipe.kind = "noise"
	recipe.seed = "misty valley"
	recipe.set("size", Vector2i(24, 16))
	recipe.set("at", "1000000001,-7")
	recipe.set("warp/strength", 12.5)
	check(recipe.set_setting("fractal", &"ridged"))
	var flags := "--size 24x16 --set at=1000000001,-7 --set warp.strength=12.5 --set fractal=ridged"
	var words := PackedStringArray(["noise", "--seed", "misty valley", "--digest"]) + flags.split(" ")
	equal(TerrainWorld.generate(recipe).digest(), terrain(words))


func test_a_setting_can_be_reverted() -> void:
	var recipe := TerrainRecipe.create({kind = "noise"})
	var before := recipe.text
	for path: String in ["octaves", "warp/strength", "sea_level"]:
		check(not offers_revert(recipe, path), path)
		recipe.set(path, 1)
		check(offers_revert(recipe, path) and recipe.text != before, path)
		recipe.set(path, recipe.property_get_revert(path))
		equal(recipe.text, before)


func test_a_change_of_kind_keeps_the_seed_and_can_be_undone() -> void:
	var recipe := TerrainRecipe.create({kind = "hex", seed = 5, biome = "desert"})
	var before := recipe.text
	var heard: Array[String] = []
	recipe.changed.connect(func() -> void: heard.append("changed"))
	recipe.property_list_changed.connect(func() -> void: heard.append("list"))
	recipe.kind = "voxel"
	equal([recipe.seed, recipe.get("biome"), heard], ["5", null, ["list", "changed"]])
	recipe.kind = "hex"
	equal(recipe.text, before)


func test_it_is_saved_and_loaded_on_any_thread() -> void:
	var recipe := TerrainRecipe.create({kind = "land", seed = "18446744073709551615", sea = 0.1 + 0.2})
	for path: String in ["user://recipe.tres", "user://recipe.res"]:
		equal(ResourceSaver.save(recipe, path), OK)
		ResourceLoader.load_threaded_request(path, "", true, ResourceLoader.CACHE_MODE_IGNORE)
		var again: TerrainRecipe = ResourceLoader.load_threaded_get(path)
		equal([again.seed, again.get("sea")], ["18446744073709551615", 0.1 + 0.2])
		equal(again.resolved(), recipe.resolved())
	equal((recipe.duplicate() as TerrainRecipe).text, recipe.text)


func test_a_bad_setting_is_logged_and_changes_nothing() -> void:
	var recipe := TerrainRecipe.create({kind = "noise"})
	var before := recipe.text
	recipe.set("octaves", 99)
	logged("octaves is 99, but must be a whole number from 1 to 32")
	check(not recipe.set_setting("ocatves", 3))
	logged("did you mean octaves?")
	recipe.set("frequency", NAN)
	logged("must be a finite number")
	recipe.set("size", self)
	logged("size is")
	recipe.kind = "moon"
	logged("moon")
	equal(recipe.text, before)


func test_what_is_no_recipe_gives_null() -> void:
	var endless := {kind = "hex"}
	endless.from = endless
	equal(TerrainRecipe.create(endless), null)
	logged("nested too deeply")
	endless.clear()
	equal(TerrainRecipe.create({seed = 1}), null)
	logged("kind is missing")
	equal(TerrainRecipe.load("res://nowhere.toml"), null)
	logged("res://nowhere.toml: File not found")
	equal(TerrainWorld.generate(null), null)
	logged("the recipe is null")
	equal(TerrainWorld.from_bytes([1, 2, 3]), null)
	logged("terrain:")


func test_bad_text_is_kept_and_makes_no_map() -> void:
	var recipe := TerrainRecipe.new()
	recipe.text = "kind = 'hex'\nbiome = 'dessert'"
	check(recipe.get_error().begins_with("line 2:"))
	equal(TerrainWorld.generate(recipe), null)
	logged("did you mean desert?")
	recipe.seed = 3
	logged("mend the recipe's text first")
	equal(recipe.text, "kind = 'hex'\nbiome = 'dessert'")
