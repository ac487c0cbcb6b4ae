using System.Runtime.CompilerServices;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Students;

/// <summary>
/// The events that share students with one event, and how many people each. So an event is moved without looking at any student.
/// </summary>
internal sealed class SharedStudents
{
    private int[] others = [];
    private int[] people = [];
    private int count;

    /// <summary>In no order.</summary>
    public ReadOnlySpan<int> Others
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => others.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeopleAt(int index) => people.At(index);

    /// <summary>For an event that is not listed yet.</summary>
    public void Append(int other, int shared)
    {
        if (count == others.Length)
        {
            Array.Resize(ref others, (2 * count) + 1);
            Array.Resize(ref people, others.Length);
        }

        others[count] = other;
        people[count] = shared;
        count++;
    }

    public void Change(int other, int change)
    {
        var index = Others.IndexOf(other);
        if (index < 0)
        {
            Append(other, change);
            return;
        }

        people[index] += change;
        if (people[index] == 0)
        {
            count--;
            others[index] = others[count];
            people[index] = people[count];
        }
    }
}
