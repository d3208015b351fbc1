// The package's sample, run against the stand-in for Unity.

using System;
using System.Linq;
using System.Reflection;
using TerrainKit;
using TerrainKit.Samples;
using UnityEngine;
using static Program;

internal static class Sample
{
    internal static void Run()
    {
        TheDefaultLandLiesWhereTheFieldHasIt();
        MatchesTheMesh("kind = 'island'\nseed = 3\nregions = 300", 0.05f);
        MatchesTheMesh("kind = 'noise'\nseed = 3\nsize = 65\nfrequency = 0.03\nerode = 0.3", 1);
        MatchesTheMesh("kind = 'relf'\nsize = 129\nstep = 4", 2);
        MatchesTheMesh("kind = 'land'\nseed = 7\nsize = 33\nstep = 2000", 0.5f);
        Throws<ArgumentException>(() => Play("kind = 'noise'\nsize = 64", 1), "33, 65");
        Throws<ArgumentException>(() => Play("kind = 'noise'\nsize = [33, 65]", 1), "33, 65");
        Throws<ArgumentException>(() => Play("kind = 'noise'\nsize = 33", 5000), "lower the scale");
        Throws<SettingException>(() => Play("kind = 'hex'", 1), "grid of heights");
    }

    private static Terrain Play(string recipe, float scale) => Play(new FillTerrain { recipe = recipe, scale = scale });

    private static Terrain Play(FillTerrain sample)
    {
        Send(sample, "Start");
        Terrain terrain = Terrain.Latest;
        Check(terrain.transform.parent == sample.transform);
        Send(sample, "OnDestroy");
        Check(terrain.terrainData.IsDestroyed && terrain.terrainData.terrainLayers[0].diffuseTexture.IsDestroyed);
        return terrain;
    }

    private static void Send(FillTerrain sample, string message)
    {
        MethodInfo method = typeof(FillTerrain).GetMethod(message, BindingFlags.NonPublic | BindingFlags.Instance);
        ((Action)method.CreateDelegate(typeof(Action), sample))();
    }

    private static void TheDefaultLandLiesWhereTheFieldHasIt()
    {
        var sample = new FillTerrain();
        Terrain terrain = Play(sample);
        TerrainData data = terrain.terrainData;
        Check(data.heightmapResolution == 513 && data.size.x == 4096 && data.size.z == 4096);
        Check(data.Heights.Cast<float>().Min() == 0 && data.Heights.Cast<float>().Max() == 1);
        Check(data.size.y > 100, "the default is hilly");

        // The field is asked by east and north in metres, and so shares no indexing with the sample.
        using (var field = new Field(sample.recipe))
        {
            foreach (Vector2 place in new[] { new Vector2(0, 0), new Vector2(4096, 80), new Vector2(800, 3200) })
            {
                using (Arrays point = field.Window(place.x, place.y, 1, 1, 8))
                {
                    Check(Math.Abs(terrain.HeightAt(place.x, place.y) - point.Get<float>("height")[0]) < 0.01);
                }
            }
        }
    }

    // Vertices are found by their place, so this fails if heights or colours are flipped or turned.
    private static void MatchesTheMesh(string recipe, float scale)
    {
        Terrain terrain = Play(recipe, scale);
        MapMesh mesh;
        using (World world = World.Generate(recipe))
        using (Arrays meshes = world.Meshes()) mesh = meshes.GetMesh("ground").FlipZ();
        int side = terrain.terrainData.heightmapResolution;
        var grid = Enumerable.Range(0, side * side);
        float[] at = mesh.Positions;
        float west = grid.Min(vertex => at[3 * vertex]), south = grid.Min(vertex => at[3 * vertex + 2]);
        foreach (int vertex in grid)
        {
            float x = (at[3 * vertex] - west) * scale, z = (at[3 * vertex + 2] - south) * scale;
            Check(Math.Abs(terrain.HeightAt(x, z) - at[3 * vertex + 1] * scale) < 0.01, recipe);
            Color32 color = terrain.ColorAt(x, z);
            Check(color.r == mesh.Colors[4 * vertex] && color.b == mesh.Colors[4 * vertex + 2], recipe);
        }
    }
}
