using System.Runtime.InteropServices;
using Timetabling.Cli.Output;

namespace Timetabling.Cli;

/// <summary>
/// Turns the first Ctrl+C, SIGTERM or hang-up into a request to stop and keep the best. A second ends the program.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // `dotnet run` and `timeout` pass on a signal that the program has already been sent.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long? firstAt;

    public Interruption(Terminal terminal)
    {
        void Handle(PosixSignalContext context)
        {
            firstAt ??= TimeProvider.System.GetTimestamp();
            context.Cancel = TimeProvider.System.GetElapsedTime(firstAt.Value) < Echo;
            if (!source.IsCancellationRequested)
            {
                source.Cancel();
                terminal.Note("Stopping, and keeping the best so far.");
            }
        }

        registrations = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], signal =>
            PosixSignalRegistration.Create(signal, Handle)
        );
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }
}
