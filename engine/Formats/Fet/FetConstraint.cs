using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Fet;

/// <summary>One active constraint of a .fet file, with the ways in which its kinds name activities.</summary>
internal sealed class FetConstraint(FetElement element, FetFile file)
{
    private const string Prefix = "Constraint";

    public FetElement Element => element;

    public FetFile File => file;

    public FetWeek Week => file.Week;

    /// <summary>Such as "TeacherMaxHoursDaily".</summary>
    public string Kind { get; } =
        element.Name.StartsWith(Prefix, StringComparison.Ordinal) ? element.Name[Prefix.Length..] : element.Name;

    /// <summary>Null for 100%, which is hard. FET's report counts a breach even at 0%, so that too has a little weight.</summary>
    public int? Weight { get; } =
        element.Required("Weight_Percentage").Percentage() is < 100 and var percent
            ? Math.Max(1, (int)Math.Round(percent))
            : null;

    /// <summary>The active ones among those that it lists by id.</summary>
    public List<FetActivity> Listed => [.. element.All("Activity_Id").Select(file.ActivityOf).OfType<FetActivity>().Distinct()];

    /// <summary>Those that it names in its first, second and third places; none unless all are active.</summary>
    public List<FetActivity> InOrder
    {
        get
        {
            string[] places = ["First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id"];
            var named = places.SelectMany(element.All).Select(file.ActivityOf).ToList();
            return named.Contains(null) ? [] : [.. named.OfType<FetActivity>().Distinct()];
        }
    }

    /// <summary>
    /// Those that it lists, if it lists any. Otherwise those that have its teacher, share students with its set, and have its
    /// subject, tag, length and component, as far as it gives these.
    /// </summary>
    public List<FetActivity> Matching
    {
        get
        {
            if (element.Find("Activity_Id") is not null)
            {
                return Listed;
            }

            var teacher = Position(file.Teachers, "Teacher_Name");
            var subject = Position(file.Subjects, "Subject_Name", "Subject");
            var tag = Tag;
            var students = element.Filled("Students_Name", "Students") is { } set ? StudentsOf(set).ToHashSet() : null;
            var length = element.Filled("Duration")?.Whole(-1, int.MaxValue) ?? -1;
            var component = element.Filled("Component_Number")?.Whole(1, int.MaxValue);
            return file.Activities.FindAll(one =>
                (teacher is null || one.Teachers.Contains(teacher.Value))
                && (subject is null || one.Subject == subject)
                && (tag is null || one.Tags.Contains(tag.Value))
                && (students is null || one.Students.Any(students.Contains))
                && (length < 0 || one.Length == length)
                && (component is null || one.Component == component)
            );
        }
    }

    public int? Tag => Position(file.Tags, "Activity_Tag_Name", "Activity_Tag");

    public int Teacher => file.Teachers.PositionOf(element.Required("Teacher_Name", "Teacher"));

    public ImmutableArray<int> StudentsOf(FetElement set) => file.Students.MembersOf(file.Students.SetOf(set));

    /// <summary>A count, or a number of hours or days. One that is larger than any week has is as good as none.</summary>
    public int Number(string name) => Math.Min(element.Required(name).Whole(0, int.MaxValue), Limits.Periods);

    /// <summary>A number of hours, as minutes of a day.</summary>
    public int Minutes(string name) => Math.Min(Number(name) * Week.Step, Limits.MinutesInADay);

    /// <summary>A rule with this constraint's weight, and its place in the file.</summary>
    public ProblemRule Weighted(ProblemRule rule) => Hard(rule) with { Weight = Weight };

    /// <summary>For a part of its meaning that FET never gives up.</summary>
    public ProblemRule Hard(ProblemRule rule) => rule with { Source = element.Source };

    private int? Position(FetNames names, params string[] elements) =>
        element.Filled(elements) is { } name ? names.PositionOf(name) : null;
}
