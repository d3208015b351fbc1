// Maps, fields and erosion through the wrapper.

using System;
using System.IO;
using System.Linq;
using System.Threading;
using TerrainKit;
using static Program;

internal static class Maps
{
    private const string Erosion = "kind = 'heights'\nseed = 3\namount = 0.4";

    internal static void SameAsTheCommand(string name)
    {
        string digest = File.ReadAllText(name + ".digest").Trim();
        using (World world = World.Generate(File.ReadAllText(name + ".toml")))
        using (World loaded = World.FromBytes(File.ReadAllBytes(name + ".json")))
        using (Arrays arrays = world.Arrays())
        {
            Check(world.Digest == digest && loaded.Digest == digest && !loaded.IsEdited, name);
            Check(world.ToBytes("json").SequenceEqual(File.ReadAllBytes(name + ".json")), name);
            Check(world.Check().Count == 0 && arrays.Names.Count > 0, name);
            foreach (string array in arrays.Names)
            {
                var get = typeof(Arrays).GetMethod("Get").MakeGenericMethod(arrays.TypeOf(array));
                var values = (Array)get.Invoke(arrays, new object[] { array });
                Check(values.Length == arrays.Shape(array).Aggregate(1, (count, side) => count * side), array);
            }
        }
    }

    internal static void Run()
    {
        Check(Library.About().Contains(Library.Version) && Library.Schema("noise").Contains("octaves"));
        Check(Recipe.Resolve(Noise).Contains("octaves") && Recipe.EstimateMemory(Noise) > 0);
        Files();
        ArraysAndFields();
        Land();
        MeshesForUnity();
        Erode();
    }

    private static void Files()
    {
        using (World world = World.Generate(Recipe.With(Noise, "seed", "Björn's \"島\" 🌋")))
        {
            world.Save("saved/hügel 島.svg");
            using (World loaded = World.Load("saved/hügel 島.svg"))
            using (World board = world.BattleMap("kind = 'hex'\nsize = [8, 9]"))
            {
                Check(File.Exists("saved/hügel 島.svg") && loaded.Digest == world.Digest && loaded.IsRemade);
                Check(loaded.Recipe.Contains("島\\\" 🌋") && loaded.Metadata.Contains("noise") && !loaded.HasRules);
                Check(board.Summary.Contains("8x9 hexes"));
            }
        }
        using (World faulty = World.Load("faulty.board"))
        {
            Check(faulty.HasRules && faulty.Recipe == null);
            Check(faulty.Check().Count > 0 && faulty.Check().Json.Contains("\"rule\""));
        }
    }

    private static void ArraysAndFields()
    {
        using (World world = World.Generate(Noise))
        using (Arrays arrays = world.Arrays())
        using (var field = new Field(Noise))
        using (Arrays window = field.Window(4, 2, 5, 3, 2))
        using (Arrays block = field.Window(new double[3], new[] { 4, 3, 2 }))
        using (Arrays points = field.Points(new double[,] { { 20, 3 }, { 0, 15 } }))
        using (Arrays none = field.Points(new double[0, 2]))
        {
            float[,] height = arrays.GetGrid<float>("height");
            var buffer = new float[400];
            Check(height.GetLength(0) == 16 && height.GetLength(1) == 24);
            Check(arrays.CopyTo("height", buffer) == 384 && buffer.Take(384).SequenceEqual(height.Cast<float>()));
            Check(world.Query("{\"at\": [20, 3]}").Contains("height") && field.Metadata.Contains("noise"));
            Check(window.GetGrid<float>("height")[2, 4] == height[6, 12]);
            Check(block.Shape("height").SequenceEqual(new[] { 2, 3, 4 }));
            Check(points.Get<float>("height").SequenceEqual(new[] { height[3, 20], height[15, 0] }));
            Check(none.Get<float>("height").Length == 0);
        }
    }

    private static void Land()
    {
        string recipe = File.ReadAllText("land.toml");
        using (var field = new Field(recipe))
        using (Field coarse = field.WithDetail(1))
        using (World world = field.Generate(recipe))
        {
            Check(world.Digest == File.ReadAllText("land.digest").Trim());
            Check(coarse.Query("{\"downstream\": [0, 0]}").EndsWith(",0.0]]"));
        }
    }

    private static void MeshesForUnity()
    {
        using (World world = World.Generate(Noise))
        using (Arrays meshes = world.Meshes(), preview = world.Preview(12, "relief"))
        {
            Check(preview.Shape("pixels").SequenceEqual(new[] { 8, 12, 4 }));
            MapMesh ours = meshes.GetMesh("ground"), flipped = meshes.GetMesh("ground").FlipZ();
            Check(meshes.GetMesh("lava") == null && ours.Uvs == null && ours.Colors.Length == 24 * 16 * 4);
            float[] at = flipped.Positions;
            Check(Enumerable.Range(0, 24 * 16).Max(vertex => at[3 * vertex + 2]) == 15, "north is +z");
            Check(flipped.Normals[2] == -ours.Normals[2] && flipped.Normals[1] == ours.Normals[1]);
            int[] corners = flipped.Indices;
            for (int first = 0; first < corners.Length; first += 3)
            {
                // Unity's front face is the one that Cross(b - a, c - a) points out of.
                int a = 3 * corners[first], b = 3 * corners[first + 1], c = 3 * corners[first + 2];
                Check((at[b + 2] - at[a + 2]) * (at[c] - at[a]) - (at[b] - at[a]) * (at[c + 2] - at[a + 2]) > 0);
            }
        }
    }

    private static void Erode()
    {
        const string options = "{\"cell\": [30, 30], \"sea_level\": -100}";
        float[,] before;
        using (World file = World.LoadHeights("hills.tif", options)) before = Height(file);
        using (World hills = World.FromHeights(before, options))
        using (var source = new CancellationTokenSource())
        {
            float last = 0;
            using (World eroded = hills.Erode(Erosion, progress: share => { GC.Collect(); last = share; }))
            using (Arrays routing = eroded.Route(out string waters))
            {
                Check(eroded.Digest == File.ReadAllText("eroded.digest").Trim() && last > 0.5f);
                Check(routing.Contains("basins") && waters.Contains("rivers"));
            }

            var doubled = new float[16, 24];
            var keep = new byte[16, 24];
            for (int index = 0; index < 16 * 24; index++)
            {
                doubled[index / 24, index % 24] = 2;
                keep[index / 24, index % 24] = 1;
            }
            using (World hard = hills.Erode(Erosion, hardness: doubled), wet = hills.Erode(Erosion, rainfall: doubled))
            using (World kept = hills.Erode(Erosion, keep: keep))
            {
                Check(Height(wet).Cast<float>().Sum() < Height(hard).Cast<float>().Sum());
                Check(Height(kept).Cast<float>().SequenceEqual(before.Cast<float>()));
            }

            Throws<ArgumentException>(() => hills.Erode(Erosion, new float[24, 16]), "16 rows of 24");
            Throws<FormatException>(() => hills.Erode(Erosion, progress: _ => { throw new FormatException(); }));
            Throws<OperationCanceledException>(
                () => World.Generate(Noise + "erode = 0.5", _ => source.Cancel(), source.Token));
        }
    }

    private static float[,] Height(World world)
    {
        using (Arrays ground = world.Heights()) return ground.GetGrid<float>("height");
    }
}
