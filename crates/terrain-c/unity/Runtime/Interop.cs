// Codes as exceptions, and text and arrays on their way across.

using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;

namespace TerrainKit
{
    internal static class Interop
    {
        // It throws on half a surrogate pair, where the usual one would silently change a seed.
        private static readonly Encoding Utf8 = new UTF8Encoding(false, true);

        // The library keeps an error for each thread, so this must follow the call at once.
        internal static void Ensure(Status status)
        {
            if (status == Status.Ok) return;
            string message = ReadText(Native.terrain_error_message());
            switch (status)
            {
                case Status.Argument:
                case Status.ShortBuffer: throw new ArgumentException(message);
                case Status.Setting: throw new SettingException(message, ReadText(Native.terrain_error_setting()));
                case Status.IO: throw new IOException(message);
                case Status.Memory: throw new InsufficientMemoryException(message);
                case Status.Stopped: throw new OperationCanceledException(message);
                case Status.Panic: throw new InvalidOperationException(message);
                default: throw new TerrainException(message);
            }
        }

        internal static T Required<T>(T value, string name) where T : class =>
            value ?? throw new ArgumentNullException(name);

        internal static byte[] Text(string text, string name) => OptionalText(Required(text, name), name);

        internal static byte[] OptionalText(string text, string name)
        {
            if (text == null) return null;
            // C would take it for the end, and pass over the rest.
            if (text.IndexOf('\0') >= 0) throw new ArgumentException("It has a zero character.", name);
            return Utf8.GetBytes(text + "\0");
        }

        internal static byte[] Options(string options) => OptionalText(options, nameof(options));

        internal static uint Unsigned(int value, string name) =>
            value >= 0 ? (uint)value : throw new ArgumentOutOfRangeException(name, value, "It is negative.");

        internal static string ReadText(IntPtr text)
        {
            int length = 0;
            while (Marshal.ReadByte(text, length) != 0) length++;
            return Utf8.GetString(Copy(text, length));
        }

        // Copies the content out, and frees it.
        internal static byte[] TakeBytes(BytesHandle bytes)
        {
            using (bytes)
            {
                int length = checked((int)Native.terrain_bytes_size(bytes).ToUInt64());
                return Copy(Native.terrain_bytes_data(bytes), length);
            }
        }

        internal static string TakeText(BytesHandle text) => Utf8.GetString(TakeBytes(text));

        private static byte[] Copy(IntPtr from, int length)
        {
            var bytes = new byte[length];
            Marshal.Copy(from, bytes, 0, length);
            return bytes;
        }
    }

    // Holds an array of numbers still, whatever its rank. Null has the address zero.
    internal sealed class Pin : IDisposable
    {
        private GCHandle pin;

        internal Pin(Array array) => pin = GCHandle.Alloc(array, GCHandleType.Pinned);

        internal IntPtr Address => pin.AddrOfPinnedObject();

        public void Dispose() => pin.Free();
    }
}
