using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Fet;

/// <summary>A .fet file as a week of courses. It has the file's own constraints, and none of the usual costs.</summary>
internal sealed class FetProblem(FetFile file, ReadOptions options)
{
    // In this mode each of FET's days is half of a real one, which changes what most constraints mean.
    private const string HalfDayMode = "Mornings_Afternoons";

    private readonly RoomWishes wishes = new(file);
    private readonly List<ProblemRule> rules = [];
    private readonly List<Unkept> unkept = [];
    private readonly Dictionary<int, ImmutableArray<Allowed>> timesByLength = [];

    public CourseProblem Read()
    {
        if (file.Root.Find("Mode") is { } mode && mode.Value.Trim() == HalfDayMode)
        {
            unkept.Add(new Unkept($"the mode {HalfDayMode}", mode, IsHard: true));
        }

        foreach (var element in file.Constraints())
        {
            Add(new FetConstraint(element, file));
        }

        ReportUnkept();
        CountEnrolments();
        return new CourseProblem
        {
            Periods = file.Week.Periods,
            FirstWeekday = file.Week.FirstWeekday,
            CourseEvents = [.. file.Activities.Select(EventOf)],
            Courses = [.. file.Subjects.Ids.Select(id => new Course(id))],
            Teachers = [.. file.Teachers.Ids.Select(id => new Teacher(id))],
            Students = file.Students.Ids,
            GroupSizes = file.Students.HeadCounts,
            Cohorts = file.Students.Cohorts,
            Rooms = file.Rooms,
            Rules = [.. rules, .. wishes.Rules()],
        };
    }

    private void CountEnrolments()
    {
        var tally = new EnrolmentTally(file.Root.Error);
        var counts = new int[file.Students.Count];
        foreach (var student in file.Activities.SelectMany(activity => activity.Students))
        {
            tally.Add(earlier: counts[student]++);
        }
    }

    private void Add(FetConstraint constraint)
    {
        var found =
            TimeConstraints.RulesOf(constraint)
            ?? PeopleConstraints.RulesOf(constraint)
            ?? ActivityConstraints.RulesOf(constraint);
        if (found is not null)
        {
            rules.AddRange(found.Take(Limits.Rules + 1));
        }
        else if (!wishes.TryAdd(constraint))
        {
            var namesAVirtualRoom = RoomWishes.RoomsIn(constraint).Exists(file.IsVirtual);
            var name = constraint.Kind + (namesAVirtualRoom ? " with a virtual room" : "");
            unkept.Add(new Unkept(name, constraint.Element, IsHard: constraint.Weight is null));
        }

        if (rules.Count > Limits.Rules)
        {
            throw constraint.Element.Error($"counting each pair, {OverLimit.Of(Limits.Rules, "rules")}");
        }
    }

    private void ReportUnkept()
    {
        var faults = new List<string>();
        foreach (var alike in unkept.GroupBy(one => (one.Name, one.IsHard)))
        {
            var more = alike.Count() == 1 ? "" : $", here and {Phrases.Count(alike.Count() - 1, "time")} more";
            var fault = $"{alike.First().Element.Place}: {Phrases.Cut(alike.Key.Name, 100)} cannot be kept{more}";
            if (alike.Key.IsHard && !options.SkipsUnsupported)
            {
                faults.Add($"{fault}. Remove it, or add --skip-unsupported to go on without it.");
            }
            else if (options.IsStrict)
            {
                faults.Add($"{fault}. Remove it, or leave out --strict.");
            }
            else
            {
                options.Warn?.Invoke(new Warning($"{fault}, and is left out.", IsSerious: true));
            }
        }

        if (faults.Count > 0)
        {
            throw new InputException([.. faults.Take(options.MostFaults)]);
        }
    }

    private CourseEvent EventOf(FetActivity activity)
    {
        var week = file.Week;
        if (activity.Length > week.Hours)
        {
            throw file.Root.Error($"activity {activity.Id} lasts longer than a day. Shorten it, or add hours.");
        }

        return new CourseEvent
        {
            Id = $"{activity.Id}",
            Title = file.Subjects.IdAt(activity.Subject),
            Course = activity.Subject,
            Kind = activity.Tags.IsEmpty ? "" : file.Tags.IdAt(activity.Tags[0]).ToLowerInvariant(),
            Length = week.IsCycle ? 1 : activity.Length,
            Times = week.IsCycle ? TimesOf(activity.Length) : [],
            Students = activity.Students,
            Seats = activity.Seats,
            Teachers = activity.Teachers,
            TeachersNeeded = activity.Teachers.Length,
            RoomsNeeded = wishes.NeedsARoom(activity) ? 1 : 0,
        };
    }

    /// <summary>Activities of one length share their list.</summary>
    private ImmutableArray<Allowed> TimesOf(int length)
    {
        if (!timesByLength.TryGetValue(length, out var times))
        {
            times = [.. file.Week.Starts(length).Select(start => new Allowed(start.Period))];
            timesByLength[length] = times;
        }

        return times;
    }

    private sealed record Unkept(string Name, FetElement Element, bool IsHard);
}
