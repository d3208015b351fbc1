// Progress and cancellation, through a callback that IL2CPP accepts and that no exception leaves.

using System;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Threading;

namespace TerrainKit
{
    internal sealed class Listener : IDisposable
    {
        // IL2CPP lets C call only a static method. The field keeps its delegate alive.
        internal static readonly ProgressCallback Callback = Tell;

        private readonly Action<float> progress;
        private readonly CancellationToken cancellation;
        private GCHandle self;
        private ExceptionDispatchInfo thrown;

        internal Listener(Action<float> progress, CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            this.progress = progress;
            this.cancellation = cancellation;
            self = GCHandle.Alloc(this);
        }

        internal IntPtr User => GCHandle.ToIntPtr(self);

        // Throws what stopped the work, if anything did.
        internal void Ensure(Status status)
        {
            thrown?.Throw();
            Interop.Ensure(status);
        }

        public void Dispose() => self.Free();

        [MonoPInvokeCallback(typeof(ProgressCallback))]
        private static int Tell(IntPtr user, float share)
        {
            var listener = (Listener)GCHandle.FromIntPtr(user).Target;
            try
            {
                listener.progress?.Invoke(share);
                listener.cancellation.ThrowIfCancellationRequested();
                return 0;
            }
            catch (Exception exception)
            {
                listener.thrown = ExceptionDispatchInfo.Capture(exception);
                return 1;
            }
        }
    }

    // IL2CPP knows it by its name alone, so this assembly needs no reference to UnityEngine.
    [AttributeUsage(AttributeTargets.Method)]
    internal sealed class MonoPInvokeCallbackAttribute : Attribute
    {
        public MonoPInvokeCallbackAttribute(Type type) { }
    }
}
