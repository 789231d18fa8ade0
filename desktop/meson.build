# What a desktop needs to show, open and make thumbnails of models.
share = get_option('datadir')
install_data('tesspot.desktop', install_dir: share / 'applications')
install_data('tesspot.svg', install_dir: share / 'icons/hicolor/scalable/apps')
install_data('tesspot.thumbnailer', install_dir: share / 'thumbnailers')
install_data('tesspot.xml', install_dir: share / 'mime/packages')

# A packager's staged installation is left to the system's own triggers.
foreach update : [['update-mime-database', 'mime'], ['update-desktop-database', 'applications']]
  updater = find_program(update[0], required: false, native: true)
  if updater.found()
    meson.add_install_script(updater, get_option('prefix') / share / update[1], skip_if_destdir: true)
  endif
endforeach
