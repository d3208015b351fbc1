// The calls that need no map.

using static TerrainKit.Interop;

namespace TerrainKit
{
    /// <summary>What the native library offers.</summary>
    public static class Library
    {
        /// <summary>The release, such as <c>0.1.0</c>.</summary>
        public static string Version => ReadText(Native.terrain_version());

        /// <summary>The version, the kinds with their views, and the formats, as JSON.</summary>
        public static string About()
        {
            Ensure(Native.terrain_about(out BytesHandle json));
            return TakeText(json);
        }

        /// <summary>The JSON Schema of a kind's recipes.</summary>
        public static string Schema(string kind)
        {
            Ensure(Native.terrain_schema(Text(kind, nameof(kind)), out BytesHandle json));
            return TakeText(json);
        }
    }

    /// <summary>Calls on the text of a recipe, which is TOML or JSON.</summary>
    public static class Recipe
    {
        /// <summary>The recipe with one setting changed. The value is as a person types it.</summary>
        public static string With(string recipe, string setting, string value)
        {
            Ensure(Native.terrain_recipe_with(
                Encode(recipe), Text(setting, nameof(setting)), Text(value, nameof(value)), out BytesHandle json));
            return TakeText(json);
        }

        /// <summary>The recipe, checked and with every default written out, as JSON.</summary>
        public static string Resolve(string recipe)
        {
            Ensure(Native.terrain_resolve(Encode(recipe), out BytesHandle json));
            return TakeText(json);
        }

        /// <summary>Roughly the bytes that its map needs. Ask first about a recipe that a player gave.</summary>
        public static long EstimateMemory(string recipe)
        {
            Ensure(Native.terrain_estimate_memory(Encode(recipe), out ulong bytes));
            return checked((long)bytes);
        }

        internal static byte[] Encode(string recipe) => Text(recipe, nameof(recipe));
    }
}
