namespace Timetabling.Formats.Tables.Reading.Shapes;

/// <summary>A course's code in two columns, such as MATH and 101, as North American systems export it.</summary>
internal static class SubjectAndNumber
{
    // Longer than this, a subject is a title rather than a code.
    private const int LongestSubject = 8;

    private static readonly string[] Subjects = Names.Keys(
        "subject subj subject_code subj_code subject_area subject_prefix course_subject prefix prefixes course_prefix"
    );

    private static readonly string[] Departments = Names.Keys("dept department dept_code department_code discipline");

    private static readonly string[] Numbers = Names.Keys(
        "course_number course_num course_no course_nbr crse_numb crse_num crse_no crse catalog_nbr catalog_number catalog_no "
            + "catalogue_number catalog module_number module_no number num nbr no course code course_code module"
    );

    public static void AddTo(Header header)
    {
        foreach (var column in header.Schema.Codes.Except(header.Mapped))
        {
            if (header.Has(column) && header.Found(column) is null)
            {
                continue;
            }

            var found = header.Found(column);
            var subject = First(header, [.. Subjects, .. Departments], cell =>
                !char.IsAsciiDigit(cell[0]) && !char.IsAsciiDigit(cell[^1])
            );
            var number = First(header, Numbers, cell => char.IsAsciiDigit(cell[0]));
            if (subject is not { } s || number is not { } n || NumbersTheRows(header, n))
            {
                continue;
            }

            if (found == n)
            {
                JoinIfNeeded(header, column, s, n);
            }
            else if (found is null || found == s)
            {
                Join(header, column, s, n);
            }
        }
    }

    private static void Join(Header header, Column column, int subject, int number)
    {
        header.Sources[column] = Source.Joining(subject, number);
        header.Note($"the {column.Name} is read as {header.NameOf(column)}.");
    }

    /// <summary>
    /// For a number that could be a code by itself. Beside a student, a department is as often the student's own.
    /// </summary>
    private static void JoinIfNeeded(Header header, Column column, int subject, int number)
    {
        var isSubject = Subjects.Contains(header.Keys[subject]);
        var areCodes = header.Sample.All(row => row[subject].Length <= LongestSubject && !row[subject].Any(char.IsLower));
        if (!(isSubject && areCodes) && !HasSharedValue(header, number, subject))
        {
            return;
        }

        var isInDoubt = !isSubject && header.Schema.Lists.Contains(column);
        if (isInDoubt)
        {
            var key = $"{header.Schema.Name}.{column.Name}";
            var numberHeader = header.Row[number];
            var other = header.Row[subject];
            header.Warn(
                $"one {numberHeader} goes with more than one {other}. Say whether the {column.Name} is both, with "
                    + $"{Mapping.Option(key, $"{other}+{numberHeader}")}, or just the one, "
                    + $"with {Mapping.Option(key, numberHeader)}."
            );
        }

        if (!isInDoubt || areCodes)
        {
            Join(header, column, subject, number);
        }
    }

    private static bool NumbersTheRows(Header header, int position) =>
        position == 0 && header.Sample.Index().All(row => row.Item[position].TrimEnd('.') == $"{row.Index + 1}");

    /// <summary>Whether one value of a column goes with two values of another.</summary>
    public static bool HasSharedValue(Header header, int shared, int by)
    {
        var owners = new Dictionary<string, string>();
        return header
            .Body.Where(row => row[shared] != "" && row[by] != "")
            .Any(row => !owners.TryAdd(row[shared], row[by]) && owners[row[shared]] != row[by]);
    }

    /// <summary>The position with the best of some headers, most of whose first cells look right.</summary>
    private static int? First(Header header, string[] keys, Func<string, bool> looksRight)
    {
        bool LooksRight(int at) => header.Sample.Where(row => row[at] != "").Sum(row => looksRight(row[at]) ? 1 : -1) > 0;

        return keys.Select(key => Array.IndexOf(header.Keys, key))
            .Where(at => at >= 0 && !header.Ignored.Contains(at) && LooksRight(at))
            .Select(at => (int?)at)
            .FirstOrDefault();
    }
}
