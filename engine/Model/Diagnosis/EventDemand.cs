using System.Numerics;

namespace Timetabling.Model.Diagnosis;

/// <summary>What an event asks of someone's days, at least and at most, over all the periods that are open to it.</summary>
internal sealed class EventDemand
{
    public EventDemand(CourseProblem problem, int e, ImmutableArray<int> periods)
    {
        Event = e;
        foreach (var period in periods)
        {
            var time = problem.TimeOf(e, period);
            var minutes = problem.TeachingMinutes(e, period);
            LeastMinutes = Math.Min(LeastMinutes, minutes);
            MostMinutes = Math.Max(MostMinutes, minutes);
            LeastInADay = Math.Min(LeastInADay, minutes / time.DayCount);
            Step = (int)BigInteger.GreatestCommonDivisor(Step, minutes / time.DayCount);
            ShortestSpan = Math.Min(ShortestSpan, time.Minutes);
            FewestDays = Math.Min(FewestDays, time.DayCount);
            MostDays = Math.Max(MostDays, time.DayCount);
            OpenDays |= time.DayPattern << time.Day;
            SureWeeks = new Weeks(SureWeeks.Bits & time.Weeks.Bits);
        }
    }

    public int Event { get; }

    /// <summary>Of teaching in a week, as is <see cref="MostMinutes"/>.</summary>
    public int LeastMinutes { get; } = int.MaxValue;

    public int MostMinutes { get; }

    /// <summary>The minutes of teaching of one meeting.</summary>
    public int LeastInADay { get; } = int.MaxValue;

    /// <summary>The minutes of any meeting are a multiple of this.</summary>
    public int Step { get; }

    /// <summary>The minutes from a meeting's start to its end.</summary>
    public int ShortestSpan { get; } = int.MaxValue;

    public int FewestDays { get; } = int.MaxValue;

    public int MostDays { get; }

    /// <summary>A bit for each <see cref="Period.Day"/> on which it could meet.</summary>
    public int OpenDays { get; }

    /// <summary>Those in which it is held whatever its period.</summary>
    public Weeks SureWeeks { get; } = Weeks.Every;
}
