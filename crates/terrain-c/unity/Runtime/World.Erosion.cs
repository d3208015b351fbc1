// Eroding and routing your own heights.

using System;
using System.Threading;
using static TerrainKit.Interop;
using static TerrainKit.Recipe;

namespace TerrainKit
{
    public sealed partial class World
    {
        /// <summary>
        /// A map of your own heights, <c>[y, x]</c> from the south, with NaN for no data. The options are
        /// like <c>{"cell": [30, 30], "sea_level": 0}</c>. With no cell one is guessed, as the metadata says.
        /// </summary>
        public static World FromHeights(float[,] heights, string options = null)
        {
            using (var pin = new Pin(Required(heights, nameof(heights))))
            {
                UIntPtr rows = (UIntPtr)heights.GetLength(0), columns = (UIntPtr)heights.GetLength(1);
                Ensure(Native.terrain_from_heights(
                    pin.Address, columns, rows, Options(options), out WorldHandle world));
                return new World(world);
            }
        }

        /// <summary>Opens a file as a height map. The options say what the file does not.</summary>
        public static World LoadHeights(string path, string options = null)
        {
            Ensure(Native.terrain_load_heights(Text(path, nameof(path)), Options(options), out WorldHandle world));
            return new World(world);
        }

        /// <summary>
        /// Such a map after the erosion of a recipe of the kind <c>heights</c>. Each grid has the shape of
        /// the heights. The first two take the place of the recipe's numbers, and ground stays as it is
        /// where <c>keep</c> is not 0.
        /// </summary>
        public World Erode(
            string recipe, float[,] hardness = null, float[,] rainfall = null, byte[,] keep = null,
            Action<float> progress = null, CancellationToken cancellation = default(CancellationToken))
        {
            int count = 0;
            if (hardness != null || rainfall != null || keep != null)
            {
                int[] shape;
                using (Arrays ground = Heights()) shape = ground.Shape("height");
                CheckShape(hardness, nameof(hardness), shape);
                CheckShape(rainfall, nameof(rainfall), shape);
                CheckShape(keep, nameof(keep), shape);
                count = shape[0] * shape[1];
            }
            using (var listener = new Listener(progress, cancellation))
            using (Pin hard = new Pin(hardness), rain = new Pin(rainfall), kept = new Pin(keep))
            {
                listener.Ensure(Native.terrain_world_erode(
                    handle, Encode(recipe), hard.Address, rain.Address, kept.Address, (UIntPtr)count,
                    Listener.Callback, listener.User, out WorldHandle eroded));
                return new World(eroded);
            }
        }

        /// <summary>
        /// Where water goes on such a map: <c>filled</c>, <c>breached</c>, <c>directions</c>, <c>flow</c> and
        /// <c>basins</c>, with its rivers and lakes as JSON. Rivers start where <c>riverArea</c> is drained,
        /// or for 0 as many cells as lie along half a side.
        /// </summary>
        public Arrays Route(out string waters, double riverArea = 0)
        {
            Ensure(Native.terrain_world_route(handle, riverArea, out BytesHandle json, out ArraysHandle arrays));
            waters = TakeText(json);
            return new Arrays(arrays);
        }

        // C knows only the count, which a grid with its axes swapped would have too.
        private static void CheckShape(Array grid, string name, int[] shape)
        {
            if (grid != null && (grid.GetLength(0) != shape[0] || grid.GetLength(1) != shape[1]))
            {
                throw new ArgumentException($"It must have {shape[0]} rows of {shape[1]}.", name);
            }
        }
    }
}
