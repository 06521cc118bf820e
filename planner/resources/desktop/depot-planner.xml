<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-depot-planner">
    <comment>Depot Planner document</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <icon name="depot-planner"/>
    <glob pattern="*.planner"/>
  </mime-type>
</mime-info>
