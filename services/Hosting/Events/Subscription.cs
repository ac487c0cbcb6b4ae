using Timetabling.V1;

namespace Timetabling.Hosting.Events;

/// <summary>
/// Asks to be woken by some events. An event does nothing else, so it is acknowledged at once and no work hangs on it.
/// </summary>
/// <param name="Matters">Which events of that kind are wanted.</param>
/// <param name="Subject">What the subscriber listens for at the <see cref="Notifier"/>.</param>
internal sealed record Subscription(RunEvent.Types.Kind Kind, Func<RunEvent, bool> Matters, string Subject);
