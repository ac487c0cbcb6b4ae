using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Timetabling.Solver.Boards;

/// <summary>Tables that an <see cref="UndoLog{TPlace}"/> can put back. Structs implement it, so its calls are direct.</summary>
internal interface IUndoable<TPlace>
{
    /// <summary>Takes an event out of wherever the trial has put it, if anywhere.</summary>
    void TakeOut(int e);

    void PutBack(int e, in TPlace place);
}

/// <summary>
/// The one way to undo a trial: a change that is made in order to learn its cost. Each event is recorded with its place before
/// it is first taken out. The trial may then put its events anywhere, and ends with <see cref="Commit"/> or <see cref="Undo"/>.
/// </summary>
/// <typeparam name="TPlace">All that is needed to put an event back.</typeparam>
internal sealed class UndoLog<TPlace>
{
    private readonly List<(int Event, TPlace Place)> entries = [];

    /// <summary>At most once for each event in a trial, or it would be put back twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(int e, TPlace place) => entries.Add((e, place));

    /// <summary>Ends the trial, and lets it stand.</summary>
    public void Commit() => entries.Clear();

    /// <summary>Ends the trial. All its events are taken out before any goes back, since one may hold another's place.</summary>
    public void Undo<TTables>(TTables tables)
        where TTables : struct, IUndoable<TPlace>
    {
        var recorded = CollectionsMarshal.AsSpan(entries);
        foreach (ref var entry in recorded)
        {
            tables.TakeOut(entry.Event);
        }

        foreach (ref var entry in recorded)
        {
            tables.PutBack(entry.Event, entry.Place);
        }

        entries.Clear();
    }
}
