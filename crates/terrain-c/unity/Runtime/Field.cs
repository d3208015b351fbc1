// Terrain that can be sampled anywhere.

using System;
using static TerrainKit.Interop;

namespace TerrainKit
{
    /// <summary>
    /// The continuous terrain behind a <c>land</c>, <c>noise</c>, <c>relf</c> or <c>island</c> recipe.
    /// Land keeps one cache for the field's life, so make it once. Threads may share it.
    /// </summary>
    public sealed class Field : IDisposable
    {
        private readonly FieldHandle handle;

        /// <summary>Prepares the terrain of a recipe, whose <c>at</c> and <c>size</c> play no part.</summary>
        public Field(string recipe) => Ensure(Native.terrain_field_new(Recipe.Encode(recipe), out handle));

        private Field(FieldHandle handle) => this.handle = handle;

        /// <summary>The terrain's small facts and legends, as JSON.</summary>
        public string Metadata
        {
            get
            {
                Ensure(Native.terrain_field_metadata(handle, out BytesHandle json));
                return TakeText(json);
            }
        }

        /// <summary>Columns and rows of points, <c>step</c> apart, from the south-west corner.</summary>
        public Arrays Window(double x, double y, int columns, int rows, double step = 1) =>
            Window(new[] { x, y }, new[] { columns, rows }, step);

        /// <summary>The same, where both lists have x, y and, for noise, perhaps z.</summary>
        public Arrays Window(double[] at, int[] size, double step = 1)
        {
            if (Required(at, nameof(at)).Length != Required(size, nameof(size)).Length)
            {
                throw new ArgumentException("It must have as many numbers as at.", nameof(size));
            }
            uint[] sides = Array.ConvertAll(size, side => Unsigned(side, nameof(size)));
            Ensure(Native.terrain_field_window(handle, at, sides, (UIntPtr)at.Length, step, out ArraysHandle arrays));
            return new Arrays(arrays);
        }

        /// <summary>Scattered points, a row of x, y and perhaps z for each.</summary>
        public Arrays Points(double[,] points)
        {
            using (var pin = new Pin(Required(points, nameof(points))))
            {
                UIntPtr count = (UIntPtr)points.GetLength(0), dimensions = (UIntPtr)points.GetLength(1);
                Ensure(Native.terrain_field_points(handle, pin.Address, count, dimensions, out ArraysHandle arrays));
                return new Arrays(arrays);
            }
        }

        /// <summary>The same land and cache at a level from 0, for whole continents, to 8, for walking.</summary>
        public Field WithDetail(int level)
        {
            Ensure(Native.terrain_field_with_detail(handle, Unsigned(level, nameof(level)), out FieldHandle other));
            return new Field(other);
        }

        /// <summary>The answer to a question about land, such as <c>{"nearest_town": [0, 0]}</c>, as JSON.</summary>
        public string Query(string query)
        {
            Ensure(Native.terrain_field_query(handle, Text(query, nameof(query)), out BytesHandle json));
            return TakeText(json);
        }

        /// <summary>The map of a recipe for the same land, with any window or view, from the cache.</summary>
        public World Generate(string recipe)
        {
            Ensure(Native.terrain_field_generate(handle, Recipe.Encode(recipe), out WorldHandle world));
            return new World(world);
        }

        /// <summary>Frees the field, once any call on another thread has returned.</summary>
        public void Dispose() => handle.Dispose();
    }
}
